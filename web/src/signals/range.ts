export interface Cell {
  row: number;
  column: number;
}

/** Typing goes to the `cursor`; the range reaches from there to its far `corner`. */
export interface Range {
  cursor: Cell;
  corner: Cell;
}

export const rangeAt = (cell: Cell): Range => ({ cursor: cell, corner: cell });

export function bounds({ cursor, corner }: Range) {
  return {
    top: Math.min(cursor.row, corner.row),
    bottom: Math.max(cursor.row, corner.row),
    left: Math.min(cursor.column, corner.column),
    right: Math.max(cursor.column, corner.column),
  };
}

export const within = (cell: Cell, last: Cell): Cell => ({
  row: Math.max(0, Math.min(cell.row, last.row)),
  column: Math.max(0, Math.min(cell.column, last.column)),
});

const pageRows = 20;

/** Where a key leads, as in a spreadsheet; undefined for a key that moves nothing. */
export function moved(from: Cell, key: string, far: boolean, last: Cell): Cell | undefined {
  const step = far ? Number.MAX_SAFE_INTEGER : 1;
  const moves: Record<string, [rows: number, columns: number]> = {
    ArrowUp: [-step, 0],
    ArrowDown: [step, 0],
    ArrowLeft: [0, -step],
    ArrowRight: [0, step],
    PageUp: [-pageRows, 0],
    PageDown: [pageRows, 0],
    Home: [far ? -step : 0, -last.column],
    End: [far ? step : 0, last.column],
  };
  const move = moves[key];
  return move && within({ row: from.row + move[0], column: from.column + move[1] }, last);
}
