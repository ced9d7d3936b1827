import i18next from "i18next";
import type { Problem } from "../api/client";
import chinese from "./codes/zh.json";
import { phraseArguments } from "./phrases";

const wordings = new Map(Object.entries(chinese));

/** Words a problem by its code where the language has that code, and else as the compiler does. */
export function problemMessage({ code, args, message }: Pick<Problem, "code" | "args" | "message">): string {
  const wording = i18next.language === "zh" && wordings.get(code);
  if (!wording) return message;
  const values = phraseArguments(args ?? {});
  return wording.replace(/\{\{(\w+)\}\}/g, (_, name: string) => values[name] ?? "");
}
