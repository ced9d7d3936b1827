import type { Area, Library, ProjectDocument } from "../api/client";
import { addressIn, addressType, findSignal, parseAddress, wordBits } from "../document/addresses";
import { crossReference } from "./references";

export const fields = ["address", "label", "description"] as const;

export interface SignalRow extends Record<(typeof fields)[number], string> {
  libraryLabel: string;
  type: string;
  /** False for an address that the library lacks, as after a change of library. */
  known: boolean;
}

/** Every named or drawn signal, in the library's order. */
export function signalRows(library: Library, document: ProjectDocument): SignalRow[] {
  return rowsAt(library, document, [...namedAddresses(document), ...crossReference(library, document).drawn]);
}

export const namedAddresses = (document: ProjectDocument) =>
  document.signals?.map(({ address }) => address) ?? [];

/** The addresses that an area is used by: its bits where it has any. Scratch areas are too long to list so. */
export function areaAddresses(area: Area): string[] {
  const bits = area.bits && area.type !== "" && area.role !== "scratch" ? wordBits : 0;
  return Array.from({ length: area.size * (bits || 1) }, (_, position) =>
    bits
      ? addressIn(area, area.first + Math.floor(position / bits), position % bits).text
      : addressIn(area, area.first + position).text,
  );
}

/** One row for each address, sorted by area, word and bit. Those that the library lacks come first. */
export function rowsAt(
  library: Library,
  document: ProjectDocument,
  addresses: Iterable<string>,
): SignalRow[] {
  return [...new Set(addresses)]
    .map((address) => {
      const parsed = parseAddress(library, address);
      const { label = "", description = "" } = findSignal(document, address) ?? {};
      const [word = 0, bit = -1] = parsed?.text.slice(parsed.area.name.length).split(".").map(Number) ?? [];
      const type = addressType(library, document, address);
      const row = { address, label, description, type, libraryLabel: parsed?.label ?? "", known: !!parsed };
      return { row, area: parsed ? library.areas.indexOf(parsed.area) : -1, word, bit };
    })
    .sort((a, b) => a.area - b.area || a.word - b.word || a.bit - b.bit)
    .map(({ row }) => row);
}

const folded = (text: string) => text.normalize("NFKC").toLowerCase();

/** Every word of the query must occur somewhere in the row. */
export function matcher(query: string): (row: SignalRow) => boolean {
  const words = folded(query).split(/\s+/).filter(Boolean);
  if (words.length === 0) return () => true;
  return ({ address, label, libraryLabel, description }) => {
    const text = folded(`${address}\n${label || libraryLabel}\n${description}`);
    return words.every((word) => text.includes(word));
  };
}
