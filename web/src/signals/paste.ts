import type { Library } from "../api/client";
import { type Entry, readAddress } from "./plan";
import { bounds, type Range } from "./range";
import { fields, type SignalRow } from "./rows";

/** A block that brings its own addresses goes to those, wherever the cursor is, so that no label lands a row off. */
export function bringsAddresses(library: Library, cells: string[][], range: Range): boolean {
  if (bounds(range).left === 0) return true;
  const wide = cells.filter((row) => row.length > 1);
  const addressed = wide.filter(([first = ""]) => readAddress(library, first));
  return addressed.length > 0 && addressed.length * 2 >= wide.length;
}

export function entriesByAddress(cells: string[][]): Entry[] {
  return cells.flatMap(([address = "", label, description], index) =>
    (address + (label ?? "") + (description ?? "")).trim()
      ? { line: index + 1, address: address.trim(), label, description }
      : [],
  );
}

/** Lays a block over the rows from the corner of the range. A single cell fills the range. */
export function entriesByPlace(cells: string[][], range: Range, rows: readonly SignalRow[]): Entry[] {
  const { top, bottom, left, right } = bounds(range);
  const single = cells.length === 1 && cells[0]?.length === 1 ? cells[0][0] : undefined;
  const block =
    single === undefined
      ? cells
      : Array.from({ length: Math.max(1, Math.min(bottom + 1, rows.length) - top) }, () =>
          fields.slice(left, right + 1).map(() => single),
        );
  return block.flatMap((row, index) => {
    const address = rows[top + index]?.address ?? "";
    if (!address && !row.some(Boolean)) return [];
    return { line: index + 1, address, label: row[1 - left], description: row[2 - left] };
  });
}

/** Whether some text would fall beyond the last column. */
export const overflows = (cells: string[][], left: number) =>
  cells.some((row) => row.slice(fields.length - left).some((cell) => cell.trim()));
