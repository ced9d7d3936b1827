import { useMemo, useState } from "react";
import type { Library, ProjectDocument } from "../api/client";
import { parseAddress } from "../document/addresses";
import { bounds, type Cell, type Range, rangeAt, within } from "./range";
import { crossReference } from "./references";
import { areaAddresses, fields, matcher, namedAddresses, rowsAt } from "./rows";

export const views = ["project", "unnamed", "unused"] as const;

export interface Filter {
  /** One of `views`, or the name of an area, which is in capitals. */
  view: string;
  query: string;
}

export const noFilter: Filter = { view: "project", query: "" };
const start = rangeAt({ row: 0, column: 1 });

export type Table = ReturnType<typeof useTable>;

/** The rows in sight and the chosen cells. Under the last row is an empty one, for a new address. */
export function useTable(library: Library, document: ProjectDocument) {
  const [filter, setFilter] = useState(noFilter);
  // Rows that were worked on stay until the filter changes, so that none slips from under the cursor.
  const [held, setHeld] = useState<ReadonlySet<string>>(new Set());
  const [chosen, setRange] = useState<Range>(start);
  const [sought, setSought] = useState<string>();
  const { pages } = document;
  const references = useMemo(() => crossReference(library, { pages }), [library, pages]);

  const area = library.areas.find(({ name }) => name === filter.view);
  const wholeArea = useMemo(() => (area ? areaAddresses(area) : []), [area]);

  const all = useMemo(() => {
    const own = [...namedAddresses(document), ...references.drawn];
    const inArea = (address: string) => parseAddress(library, address)?.area === area;
    return rowsAt(library, document, [...held, ...(area ? [...wholeArea, ...own.filter(inArea)] : own)]);
  }, [library, document, references, area, wholeArea, held]);

  const rows = useMemo(() => {
    const matches = matcher(filter.query);
    return all.filter((row) => {
      if (held.has(row.address)) return true;
      if (filter.view === "unnamed" && (row.label || row.libraryLabel)) return false;
      const uses = filter.view === "unused" && references.of(row.address);
      return (!uses || uses.readers.length + uses.writers.length === 0) && matches(row);
    });
  }, [all, filter, held, references]);

  if (sought !== undefined) {
    const row = rows.findIndex(({ address }) => address === sought);
    if (row >= 0) setRange(rangeAt({ row, column: 1 }));
    setSought(undefined);
  }

  const last: Cell = { row: rows.length, column: fields.length - 1 };
  const clamped = { cursor: within(chosen.cursor, last), corner: within(chosen.corner, last) };
  const range = rows.length === 0 ? rangeAt({ row: 0, column: 0 }) : clamped;
  const { top, bottom } = bounds(range);

  return {
    rows,
    references,
    filter,
    range,
    last,
    chosenRows: () => rows.slice(top, bottom + 1),
    setRange,
    /** Puts the cursor on the label of an address, once its row is there. */
    seek: setSought,
    setFilter(next: Filter) {
      setFilter(next);
      setHeld(new Set());
      setRange(start);
    },
    hold: (addresses: string[]) => setHeld((old) => new Set([...old, ...addresses])),
    release(addresses: string[]) {
      const gone = new Set(addresses);
      setHeld((old) => new Set([...old].filter((address) => !gone.has(address))));
    },
  };
}
