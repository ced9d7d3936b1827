import type { ProjectDocument } from "../api/client";

/** Compares as the server stores: the order of fields does not count, nor do empty ones. */
export function sameDocument(a: ProjectDocument | undefined, b: ProjectDocument | undefined): boolean {
  return JSON.stringify(a, canonical) === JSON.stringify(b, canonical);
}

function canonical(_key: string, value: unknown): unknown {
  if (value === "" || value === false) return undefined;
  if (typeof value !== "object" || value === null) return value;
  if (Object.keys(value).length === 0) return undefined;
  return Array.isArray(value)
    ? value
    : Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}
