import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { API_PREFIX, api, type Schemas, unwrap } from "../api/client";
import { timeRange } from "../events/times";

export type Entry = Schemas["AuditRecord"];

export const outcomes = ["done", "refused", "unsent", "unknown"] as const;
export const pageLength = 100;
const pollMs = 2000;

/** As the fields hold it: "" for any, and times in the browser's zone. */
export type Filter = Record<"device" | "action" | "outcome" | "text" | "from" | "to", string>;

function queryOf({ device, action, outcome, text, from, to }: Filter) {
  return { device, action, text, outcome: outcomes.find((one) => one === outcome), ...timeRange(from, to) };
}

export function exportUrl(filter: Filter, format: "csv" | "xlsx"): string {
  const query = Object.entries({ ...queryOf(filter), format, utcOffset: -new Date().getTimezoneOffset() });
  const given = query.flatMap(([name, value]) => (value ? [[name, String(value)]] : []));
  return `${API_PREFIX}/audit/export?${new URLSearchParams(given)}`;
}

/** A page of the entries up to an id, or with none of all that there are. */
export function useAudit(filter: Filter, page: number, upTo: number | undefined) {
  const query = { ...queryOf(filter), upTo, offset: page * pageLength, limit: pageLength };
  return useQuery({
    queryKey: ["audit", query],
    queryFn: ({ signal }) => unwrap(api.GET("/audit", { params: { query }, signal })),
    placeholderData: keepPreviousData,
    refetchInterval: pollMs,
    gcTime: 0,
  });
}
