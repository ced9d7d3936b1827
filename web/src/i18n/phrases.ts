// Devices and the server speak English, in logs that outlive any one reader's choice of language.
import i18next from "i18next";
import { type Phrases, phrasebook } from "./phrasebook";

const files = import.meta.glob<Phrases>("./phrases/zh/*.json", { eager: true, import: "default" });
export const chinesePhrases: Phrases = Object.assign({}, ...Object.values(files));

let toChinese: ((text: string) => string) | undefined;

/** A message of the server or a device in the user's language. Never give it a user's own text. */
export function phrase(text: string): string {
  if (i18next.language !== "zh") return text;
  toChinese ??= phrasebook(chinesePhrases);
  return toChinese(text);
}

/** The arguments of problems and errors that hold English. The others hold names and numbers. */
const worded = new Set(["message", "cause", "hint", "side", "want", "got", "block"]);

export function phraseArguments(args: Record<string, string>): Record<string, string> {
  return Object.fromEntries(
    Object.entries(args).map(([name, text]) => [name, worded.has(name) ? phrase(text) : text]),
  );
}
