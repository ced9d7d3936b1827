import type { Area, Library, ProjectDocument } from "../api/client";
import {
  type Address,
  addressIn,
  addressType,
  findSignal,
  parseAddress,
  wordBits,
} from "../document/addresses";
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

/** The addresses that an area is used by: its bits where it has any, but the words of a scratch area. */
export function areaAddresses(area: Area): string[] {
  const bits = area.bits && area.type !== "" && area.role !== "scratch" ? wordBits : 0;
  return Array.from({ length: area.size * (bits || 1) }, (_, position) =>
    bits
      ? addressIn(area, area.first + Math.floor(position / bits), position % bits).text
      : addressIn(area, area.first + position).text,
  );
}

interface Place {
  parsed: Address | undefined;
  /** Sorts by area, word and bit, after the addresses that the library lacks. */
  rank: number;
}

// The rows of a long area are made anew at each edit, so an address is parsed only once.
const places = new WeakMap<Library, Map<string, Place>>();
const mostWords = 2 ** 32;

function placeOf(library: Library, address: string): Place {
  const parsed = parseAddress(library, address);
  if (!parsed) return { parsed, rank: -1 };
  const [word = 0, bit = -1] = parsed.text.slice(parsed.area.name.length).split(".").map(Number);
  return { parsed, rank: (library.areas.indexOf(parsed.area) * mostWords + word) * (wordBits + 1) + bit + 1 };
}

/** One row for each address, in the library's order. */
export function rowsAt(
  library: Library,
  document: ProjectDocument,
  addresses: Iterable<string>,
): SignalRow[] {
  const known = places.get(library) ?? new Map<string, Place>();
  places.set(library, known);
  return [...new Set(addresses)]
    .map((address) => {
      const place = known.get(address) ?? placeOf(library, address);
      known.set(address, place);
      const { parsed, rank } = place;
      const { label = "", description = "" } = findSignal(document, address) ?? {};
      const type = document.parameters?.[address]
        ? addressType(library, document, address)
        : (parsed?.type ?? "");
      return {
        rank,
        row: { address, label, description, type, libraryLabel: parsed?.label ?? "", known: !!parsed },
      };
    })
    .sort((a, b) => a.rank - b.rank)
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
