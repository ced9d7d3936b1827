import i18next from "i18next";
import { api, at, type Schemas, unwrap } from "../api/client";
import { fileName, saveFile } from "../projects/saveFile";

export type DeviceSetting = Schemas["DeviceSetting"];
export type SettingList = Schemas["DeviceSettings"];

export const GROUPS = [1, 2, 3, 4, 5, 6, 7, 8];

const mostMiB = 8;

/** With no group, the value in force. */
export const valueIn = (setting: DeviceSetting, group: number | undefined) =>
  setting.groups?.[(group ?? 0) - 1] ?? setting.value;

/** A time is printed with its own unit. */
export const withUnit = ({ unit, type }: DeviceSetting, value: string) =>
  unit && type !== "TIME" ? `${value} ${unit}` : value;

export const groupOptions = (active: number | undefined) =>
  GROUPS.map((group) => ({
    value: String(group),
    label: i18next.t(group === active ? "settings:activeGroup" : "settings:group", { group }),
  }));

export function writeGroup(id: string, body: Schemas["SettingChange"]) {
  return unwrap(api.PATCH("/devices/{id}/settings", { ...at(id), body }));
}

export function copyGroup(id: string, body: Schemas["GroupCopy"]) {
  return unwrap(api.POST("/devices/{id}/settings/copy", { ...at(id), body }));
}

export function switchGroup(id: string, body: Schemas["GroupSwitch"]) {
  return unwrap(api.POST("/devices/{id}/settings/switch", { ...at(id), body }));
}

export async function exportSheet(id: string, program: string, group: number, format: "xlsx" | "csv") {
  const params = { path: { id }, query: { group, format, language: i18next.language.slice(0, 2) } };
  const file = await unwrap(api.GET("/devices/{id}/settings/sheet", { params, parseAs: "blob" }));
  saveFile(fileName(i18next.t("settings:sheet.file", { program, group }), format), file);
}

export async function readSheet(id: string, group: number, file: File, sheet?: string) {
  if (file.size === 0) throw new Error(i18next.t("settings:sheet.empty"));
  if (file.size > mostMiB << 20) throw new Error(i18next.t("settings:sheet.tooLarge", { mostMiB }));
  return unwrap(
    api.POST("/devices/{id}/settings/sheet/read", {
      params: { path: { id }, query: { group, sheet } },
      headers: { "Content-Type": "application/octet-stream" },
      body: "",
      bodySerializer: () => file,
    }),
  );
}
