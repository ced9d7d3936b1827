import { useQuery } from "@tanstack/react-query";
import { API_PREFIX, api, at, type Schemas, unwrap } from "../api/client";
import { pairFiles } from "./pairFiles";

export type RecordSummary = Schemas["RecordSummary"];
export type RecordDetail = Schemas["RecordDetail"];

export const RECORD_FILES = ".cfg,.dat,.cff,.hdr,.inf";
export const recordsKey = ["records"];
export const detailKey = (id: string) => ["record", id];

/** Polled, since devices deliver records at any time. */
export const useRecords = () =>
  useQuery({ queryKey: recordsKey, queryFn: () => unwrap(api.GET("/records")), refetchInterval: 2000 });

export const loadDetail = (id: string) => unwrap(api.GET("/records/{id}", at(id)));
export const deleteRecord = (id: string) => unwrap(api.DELETE("/records/{id}", at(id)));
export const setEncoding = (id: string, encoding: string) =>
  unwrap(api.PUT("/records/{id}/encoding", { ...at(id), body: { encoding } }));
export const loadSamples = (id: string, signal: AbortSignal) =>
  unwrap(api.GET("/records/{id}/samples", { ...at(id), parseAs: "arrayBuffer", signal }));

export const comtradeUrl = (id: string, revision: number) =>
  `${API_PREFIX}/records/${encodeURIComponent(id)}/comtrade?revision=${revision}`;

export interface Uploads {
  added: RecordSummary[];
  failures: { name: string; error: unknown }[];
}

/** Uploads each record among the files. One that fails does not stop the others. */
export async function uploadRecords(files: File[]): Promise<Uploads> {
  const uploads: Uploads = { added: [], failures: [] };
  for (const record of pairFiles(files)) {
    const form = new FormData();
    for (const file of record) form.append("files", file);
    await unwrap(api.POST("/records", { body: { files: [] }, bodySerializer: () => form })).then(
      (added) => uploads.added.push(added),
      (error: unknown) => uploads.failures.push({ name: record.map(({ name }) => name).join(", "), error }),
    );
  }
  return uploads;
}
