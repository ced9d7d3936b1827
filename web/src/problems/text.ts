import type { Problem } from "../api/client";
import { problemMessage } from "../i18n/problems";

/** A problem as a sentence in the user's language. */
export function problemText(problem: Problem): string {
  const text = problemMessage(problem);
  return text.charAt(0).toUpperCase() + text.slice(1);
}
