import { api, type Schemas, unwrap } from "../api/client";
import i18next from "../i18n";
import { fileName, saveFile } from "../projects/saveFile";
import type { SignalRow } from "./rows";

export type SignalList = Schemas["SignalList"];
export type Format = Schemas["SignalExport"]["format"];

const mostMiB = 32;

export async function readList(file: Blob, sheet?: string): Promise<SignalList> {
  if (file.size === 0) throw new Error(i18next.t("signals:import.empty"));
  if (file.size >= mostMiB << 20) throw new Error(i18next.t("signals:import.tooLarge", { mostMiB }));
  return unwrap(
    api.POST("/signals/read", {
      params: { query: { sheet } },
      headers: { "Content-Type": "application/octet-stream" },
      body: "",
      bodySerializer: () => file,
    }),
  );
}

export async function exportRows(project: string, rows: readonly SignalRow[], format: Format) {
  const signals = rows.map(({ address, label, description }) => ({ address, label, description }));
  const body = { format, signals, language: i18next.language.slice(0, 2) };
  const file = await unwrap(api.POST("/signals/export", { body, parseAs: "blob" }));
  saveFile(fileName(i18next.t("signals:export.file", { project }), format), file);
}
