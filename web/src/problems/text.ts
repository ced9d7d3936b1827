import i18next from "i18next";
import type { Problem } from "../api/client";

/** Words a problem by its code where the language has that code, and else as the compiler does. */
export function problemText({ code, args, message }: Problem): string {
  const text = i18next.t(`codes.${code}`, {
    ns: "problems",
    defaultValue: "{{message}}",
    replace: { ...args, message },
  });
  return text.charAt(0).toUpperCase() + text.slice(1);
}
