import { useMutation, useQuery } from "@tanstack/react-query";
import { api, at, type Schemas, unwrap } from "../api/client";
import { saveFile } from "../projects/saveFile";

export type FleetDevice = Schemas["FleetDevice"];

const pollMs = 1000;

export function useFleet() {
  return useQuery({
    queryKey: ["fleet"],
    queryFn: ({ signal }) => unwrap(api.GET("/fleet", { signal })),
    refetchInterval: pollMs,
    networkMode: "always",
    retry: false,
    gcTime: 0,
  });
}

/** A survey opens the link, so it runs by itself only while that is open anyway. */
export function useSurvey({ id, state, status }: FleetDevice, wanted: boolean) {
  return useQuery({
    queryKey: ["survey", id, state === "up" && status?.revision],
    queryFn: ({ signal }) => unwrap(api.GET("/devices/{id}/survey", { ...at(id), signal })),
    enabled: wanted && state === "up",
    networkMode: "always",
    retry: false,
    gcTime: 0,
  });
}

export function useBackup() {
  return useMutation({
    networkMode: "always",
    async mutationFn() {
      const request = api.POST("/backup", { parseAs: "blob" });
      const content = await unwrap(request);
      const disposition = (await request).response.headers.get("Content-Disposition") ?? "";
      saveFile(/filename="(.+)"/.exec(disposition)?.[1] ?? "baylogic.db", content);
    },
  });
}
