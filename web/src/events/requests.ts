import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { API_PREFIX, api, type Schemas, unwrap } from "../api/client";
import { timeRange } from "./times";

export type DeviceEvent = Schemas["Event"];
export type Source = Schemas["EventSource"];

export const kinds = [
  "signal",
  "record",
  "setting",
  "download",
  "reset",
  "mode",
  "force",
  "release",
  "start",
  "stop",
  "alarm",
  "clock",
  "overflow",
] as const;

/** As the fields hold it: "" for any, and times in the browser's zone. */
export interface Filter {
  device: string;
  kind: string;
  text: string;
  from: string;
  to: string;
}

const pollMs = 500;
const stride = 100;
const stretchLength = 3 * stride;

function queryOf({ device, kind, text, from, to }: Filter) {
  return { device, kinds: kind ? [kind] : undefined, text, ...timeRange(from, to) };
}

export function exportUrl(filter: Filter): string {
  const query = Object.entries({ ...queryOf(filter), utcOffset: -new Date().getTimezoneOffset() });
  const given = query.flatMap(([name, value]) => (value ? [[name, String(value)]] : []));
  return `${API_PREFIX}/events/export?${new URLSearchParams(given)}`;
}

export function useSources() {
  return useQuery({
    queryKey: ["eventSources"],
    queryFn: () => unwrap(api.GET("/events/sources")),
    refetchInterval: pollMs,
  });
}

/** The events around a row, among those stored up to an id. `records` only says when to ask again. */
export function useStretch(filter: Filter, row: number, upTo: number | undefined, records?: string) {
  const offset = Math.max(0, Math.floor(row / stride) - 1) * stride;
  const query = { ...queryOf(filter), upTo, offset, limit: stretchLength };
  return useQuery({
    queryKey: ["events", query, records],
    queryFn: async () => ({ offset, upTo, ...(await unwrap(api.GET("/events", { params: { query } }))) }),
    enabled: upTo !== undefined,
    placeholderData: keepPreviousData,
    refetchInterval: ({ state }) => (state.error ? pollMs : false),
    gcTime: 0,
  });
}
