// Tables are broken into lines and sheets here and not by the browser, so that the contents can name each sheet.
import { wrap } from "../sheet/text";
import type { Size } from "./paper";

export const tableType = { size: 11, line: 14, padding: 4, captionHeight: 30 };

export interface Table {
  title: string;
  note?: string;
  /** The shares add up to 100. */
  columns: { title: string; share: number }[];
  rows: string[][];
}

/** What of a table is on one sheet. Each cell holds its lines. */
export interface TablePart {
  table: Table;
  rows: string[][][];
}

const rowHeight = (lines: number) => lines * tableType.line + 2 * tableType.padding;

export function paginate(table: Table, room: Size): TablePart[] {
  const { size, line, padding, captionHeight } = tableType;
  const height = room.height - captionHeight - rowHeight(1) - 2;
  const mostLines = Math.floor((height - 2 * padding) / line);
  const parts: TablePart[] = [];
  let left = 0;
  for (const row of table.rows) {
    const cells = table.columns.map(({ share }, column) =>
      wrap(row[column] ?? "", size, (room.width * share) / 100 - 4 * padding),
    );
    const lines = Math.max(...cells.map((cell) => cell.length));
    // Only a row that is higher than a sheet is itself broken.
    for (let first = 0; first < lines; first += mostLines) {
      const needed = rowHeight(Math.min(mostLines, lines - first));
      if (needed > left) {
        parts.push({ table, rows: [] });
        left = height;
      }
      parts.at(-1)?.rows.push(cells.map((cell) => cell.slice(first, first + mostLines)));
      left -= needed;
    }
  }
  return parts;
}
