import { createContext } from "react";

/** Fixed colours, for paper and for a file that stands alone. */
export const paperInks = { ink: "#000", quiet: "#444", wire: "#000", body: "#fff", wash: "#f2f2f2" };

export const themeInks: typeof paperInks = {
  ink: "var(--ink)",
  quiet: "var(--ink-quiet)",
  wire: "var(--wire)",
  body: "var(--surface)",
  wash: "var(--surface-quiet)",
};

export const Inks = createContext(paperInks);
