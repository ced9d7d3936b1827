import { readLocalStorageValue } from "@mantine/hooks";
import i18next from "i18next";

/** `code` names the files of strings, and `tag` goes into the page's lang. Each name is in its own language. */
export const languages = [
  { code: "en", tag: "en", name: "English" },
  { code: "zh", tag: "zh-CN", name: "简体中文" },
] as const;

const key = "baylogic.language";

/** The first of the wanted languages that we have, in any of its regions. */
export function bestLanguage(wanted: readonly string[]): string {
  const codes = wanted.map((tag) => tag.toLowerCase().split("-")[0]);
  return codes.find((code) => languages.some((language) => language.code === code)) ?? "en";
}

/** The language chosen earlier in this browser, or else the browser's own. */
export function firstLanguage(): string {
  if (typeof document === "undefined") return "en";
  return bestLanguage([String(readLocalStorageValue({ key, defaultValue: "" })), ...navigator.languages]);
}

export function chooseLanguage(code: string) {
  void i18next.changeLanguage(code);
  try {
    localStorage.setItem(key, JSON.stringify(code));
  } catch {
    // With storage full or forbidden, the choice lasts as long as the tab.
  }
}
