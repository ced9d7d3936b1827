import { boundsOf, type Rect } from "../canvas/geometry";
import type { Size } from "./paper";

interface Span {
  start: number;
  end: number;
}

const across = ({ x, width }: Rect): Span => ({ start: x, end: x + width });
const down = ({ y, height }: Rect): Span => ({ start: y, end: y + height });

/** Left round the nodes, for the wires that pass them. */
const clearance = 20;
const cutStep = 5;
const wiresPerNode = 100;
/** Bounds the sheets that one huge comment can take. */
const longestInRooms = 8;

/**
 * Divides a page into parts no larger than `room`, in reading order. It cuts where it meets the fewest
 * nodes and wires. A node that is cut all the same stands whole on the next part, if it takes under half of one.
 */
export function tilesOf(nodes: readonly Rect[], wires: readonly Rect[], room: Size): Rect[] {
  return divide(nodes, wires, down, room.height).flatMap((band) =>
    divide(band.nodes, band.wires, across, room.width).map(({ start, end, nodes: own }) => {
      const used = down(boundsOf(own));
      const top = Math.max(band.start, used.start - clearance);
      const bottom = Math.min(band.end, used.end + 3 * clearance);
      return { x: start, y: top, width: end - start, height: bottom - top };
    }),
  );
}

function divide(nodes: readonly Rect[], wires: readonly Rect[], spanOf: (rect: Rect) => Span, room: number) {
  const parts = [];
  let left = nodes
    .map((rect) => {
      const { start, end } = spanOf(rect);
      return { rect, start, end: Math.min(end, start + longestInRooms * room) };
    })
    .sort((a, b) => a.start - b.start);
  let floor = -Infinity;
  while (left[0]) {
    const start = Math.max(floor, left[0].start - clearance);
    // So far from the origin that a length no longer counts.
    if (start + room / 4 === start) break;
    const near = left.filter((node) => node.start < start + room);
    const passing = wires.filter((wire) => spanOf(wire).end > start && spanOf(wire).start < start + room);
    const last = left.reduce((most, node) => Math.max(most, node.end), start);
    const end =
      last <= start + room
        ? Math.min(last + clearance, start + room)
        : bestCut(near, passing.map(spanOf), start, room);
    left = left.filter((node) => node.end > end);
    const whole = left.filter((node) => node.start < end && node.end - node.start < room / 2 - 2 * clearance);
    floor = whole.reduce((least, node) => Math.min(least, node.start - 2), end);
    parts.push({
      start,
      end,
      nodes: near.filter((node) => node.start < end).map(({ rect }) => rect),
      wires: passing,
    });
  }
  return parts;
}

function bestCut(nodes: readonly Span[], wires: readonly Span[], from: number, room: number): number {
  const met = (spans: readonly Span[], at: number) =>
    spans.filter(({ start, end }) => start <= at && at <= end).length;
  let best = { at: from + room, cost: Infinity };
  for (let length = room; length >= room / 2; length -= cutStep) {
    const at = from + length;
    const cost = met(nodes, at) * wiresPerNode + met(wires, at);
    if (cost < best.cost) best = { at, cost };
  }
  return best.at;
}
