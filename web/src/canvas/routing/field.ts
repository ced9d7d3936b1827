import type { Point } from "../../document/nodeEdits";
import { type Box, boxAround, type Net } from "./model";
import type { Obstacles } from "./obstacles";

/** What lies at a grid point. */
export const solid = 1;
export const horizontalTrack = 2;
export const verticalTrack = 4;
export const caption = 8;
export const besideBody = 16;

const clearance = 10;
const maxCells = 2_000_000;

/** The grid lines along one axis. Only those near something are kept, so empty space costs nothing. */
export class Axis {
  readonly lines: number[];

  constructor(features: Iterable<number>, step: number, low: number, high: number) {
    const lines = new Set<number>();
    for (const feature of features) {
      const nearest = Math.round(feature / step);
      for (let line = nearest - 2; line <= nearest + 2; line++) lines.add(line * step + 0);
    }
    this.lines = [...lines].filter((line) => line >= low && line <= high).sort((a, b) => a - b);
  }

  /** The position of the first line at or after a coordinate. */
  find(coordinate: number): number {
    let [low, high] = [0, this.lines.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.at(middle) < coordinate) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  at(position: number): number {
    return this.lines[position] as number;
  }
}

/** The grid round one net, marked with everything that is in its way. */
export class Field {
  readonly width: number;
  readonly marks: Uint8Array;

  private constructor(
    readonly xs: Axis,
    readonly ys: Axis,
  ) {
    this.width = xs.lines.length;
    this.marks = new Uint8Array(this.width * ys.lines.length);
  }

  /** Gives nothing where the grid would be too large to search. */
  static around(net: Net, obstacles: Obstacles, step: number, margin: number): Field | undefined {
    const ends = [net.source, ...net.sinks];
    const window = boxAround(ends, margin);
    const near = obstacles.at(window).filter((other) => other.net !== net.id);

    const xs = new Set(ends.map(({ x }) => x));
    const ys = new Set(ends.map(({ y }) => y));
    for (const box of near) {
      xs.add(box.left).add(box.right);
      ys.add(box.top).add(box.bottom);
    }
    const columns = new Axis(xs, step, window.left, window.right);
    const rows = new Axis(ys, step, window.top, window.bottom);
    if (columns.lines.length * rows.lines.length > maxCells) return undefined;

    const field = new Field(columns, rows);
    for (const other of near) {
      if (other.kind === "track") field.markTrack(other);
      else field.mark(other, other.kind === "body" ? solid : caption);
      if (other.kind === "body") field.mark(other, besideBody, clearance);
    }
    return field;
  }

  cell({ x, y }: Point): number {
    return this.ys.find(y) * this.width + this.xs.find(x);
  }

  point(cell: number): Point {
    return { x: this.xs.at(cell % this.width), y: this.ys.at(Math.floor(cell / this.width)) };
  }

  private markTrack(track: Box) {
    const both = horizontalTrack | verticalTrack;
    this.mark(track, track.top === track.bottom ? horizontalTrack : verticalTrack);
    // Crossing a corner or the tip of a pin would look like a junction.
    this.mark(boxAround([{ x: track.left, y: track.top }]), both);
    this.mark(boxAround([{ x: track.right, y: track.bottom }]), both);
  }

  private mark(box: Box, flag: number, margin = 0) {
    const [left, right] = [this.xs.find(box.left - margin), this.xs.find(box.right + margin + 0.5)];
    const [top, bottom] = [this.ys.find(box.top - margin), this.ys.find(box.bottom + margin + 0.5)];
    for (let row = top; row < bottom; row++) {
      for (let cell = row * this.width + left; cell < row * this.width + right; cell++) {
        this.marks[cell] = (this.marks[cell] as number) | flag;
      }
    }
  }
}
