import type { Library, ProjectDocument, Schemas } from "../api/client";
import { parseAddress } from "../document/addresses";
import { chosenNames, type RecordedList, recordedLists } from "../document/recordingEdits";
import { type Candidate, candidatesOf, resolve } from "../watch/candidates";

const takes: Record<RecordedList, string[]> = {
  events: ["BOOL", "INT"],
  triggers: ["BOOL"],
  channels: ["BOOL", "INT", "REAL", "1P", "3P"],
};

/** A type that only the compiler can tell is left to it. */
export const fits = (list: RecordedList, type: string) => !type || takes[list].includes(type);

/**
 * The signals to choose from, those with an address first, and what is chosen among them. A list is
 * undefined where it is left to a default that is not known. A name that means nothing still has a
 * row, so that it can be taken off.
 */
export function recordingTable(
  library: Library,
  document: ProjectDocument,
  defaults: Schemas["Recording"] | undefined,
) {
  const candidates = candidatesOf(library, { ...document, settings: [] });
  const usable = candidates.filter(({ type }) => fits("channels", type));
  const rows = new Map(usable.map((row) => [row.name.toUpperCase(), row]));
  function rowOf(text: string): string {
    const address = parseAddress(library, text);
    const row: Candidate =
      rows.get((address?.text ?? text).toUpperCase()) ??
      resolve(library, document, address ? [] : candidates, text);
    rows.set(row.name.toUpperCase(), row);
    return row.name;
  }

  const ticked: Partial<Record<RecordedList, Set<string>>> = {};
  for (const list of recordedLists) {
    const names = chosenNames(document, list) ?? (list === "triggers" ? [] : defaults?.[list]);
    ticked[list] = names && new Set(names.map(rowOf));
  }
  // What the library has named stays in the list when it is taken off.
  for (const area of library.areas) if (area.role === "status") Object.keys(area.cells).forEach(rowOf);

  const isPin = ({ name }: Candidate) => Number(name.includes("["));
  const byName = new Intl.Collator("en", { numeric: true }).compare;
  return { rows: [...rows.values()].sort((a, b) => isPin(a) - isPin(b) || byName(a.name, b.name)), ticked };
}
