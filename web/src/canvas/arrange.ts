import type { Library, Node } from "../api/client";
import type { Point } from "../document/nodeEdits";
import { boundsOf, snapPoint } from "./geometry";
import { bodyIn } from "./room";

export type Alignment = "left" | "centre" | "right" | "top" | "bottom";
export type Axis = "x" | "y";

/** "top" levels the first pins and not the upper edges, since that is what makes wires straight. */
export function aligned(library: Library, nodes: readonly Node[], how: Alignment): Map<string, Point> {
  const all = boundsOf(nodes.map((node) => bodyIn(library, node)));
  const highest = nodes.reduce((least, { y }) => Math.min(least, y), Infinity);
  return new Map(
    nodes.map((node) => {
      const body = bodyIn(library, node);
      const change = {
        left: { x: all.x },
        centre: { x: all.x + (all.width - body.width) / 2 },
        right: { x: all.x + all.width - body.width },
        top: { y: highest },
        bottom: { y: snapPoint(node).y + all.y + all.height - body.y - body.height },
      }[how];
      return [node.id, snapPoint({ ...node, ...change })];
    }),
  );
}

/** Evens the gaps, as far as the grid allows. The first and the last node stay. */
export function distributed(library: Library, nodes: readonly Node[], axis: Axis): Map<string, Point> {
  const size = axis === "x" ? "width" : "height";
  const row = nodes
    .map((node) => ({ node, body: bodyIn(library, node) }))
    .toSorted((a, b) => a.body[axis] - b.body[axis]);
  const [first, last] = [row[0]?.body, row.at(-1)?.body];
  const places = new Map<string, Point>();
  if (!first || !last) return places;
  const filled = row.reduce((sum, { body }) => sum + body[size], 0);
  const gap = (last[axis] + last[size] - first[axis] - filled) / Math.max(1, row.length - 1);
  let edge = first[axis];
  for (const { node, body } of row) {
    const at = snapPoint(node);
    places.set(node.id, snapPoint({ ...at, [axis]: at[axis] + edge - body[axis] }));
    edge += body[size] + gap;
  }
  return places;
}
