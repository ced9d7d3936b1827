import { useMutation, useQuery, useQueryClient } from "@tanstack/react-query";
import { api, type Schemas, unwrap } from "../api/client";

export type Bench = Schemas["BenchState"];
export type Bay = Schemas["BenchBay"];
export type Fault = Schemas["BenchFault"];
export type Shot = Schemas["BenchShot"];

const liveKey = ["bench", "live"];
const fetchBench = () => unwrap(api.GET("/bench"));

/** Which devices and projects belong to the bench; none where no bench runs. */
export function useBenchBays(): { bays: Pick<Bay, "deviceId" | "projectId">[]; loaded: boolean } {
  const { data, isPending } = useQuery({ queryKey: ["bench", "bays"], queryFn: fetchBench });
  return { bays: data?.bays ?? [], loaded: !isPending };
}

export function useLiveBench() {
  return useQuery({
    queryKey: liveKey,
    queryFn: fetchBench,
    refetchInterval: ({ state }) => (state.data?.busy && !state.error ? 100 : 500),
    // What was true on the last visit must not pass for live.
    gcTime: 0,
  });
}

export function useBenchOrder() {
  const queries = useQueryClient();
  return useMutation({
    mutationFn: (order: Fault | "restore") =>
      unwrap(order === "restore" ? api.POST("/bench/restore") : api.POST("/bench/fault", { body: order })),
    async onSuccess(bench) {
      await queries.cancelQueries({ queryKey: liveKey });
      queries.setQueryData(liveKey, bench);
    },
  });
}
