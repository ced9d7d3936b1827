import type { Rect } from "../canvas/geometry";
import type { Point } from "../document/nodeEdits";
import { type Drawing, padded } from "../sheet/drawing";
import { wireExtent } from "../sheet/Picture";
import type { Size } from "./paper";
import { tilesOf } from "./tiles";

/** Below this, the name of a pin would be smaller than 5 points. */
const smallestScale = 0.7;
const largestScale = 1.2;
/** Round a part, for the tags of the wires that leave it. */
export const tagRoom = 44;
export const noteHeight = 14;

export interface Tag extends Point {
  side: "left" | "right" | "top" | "bottom";
  wire: number;
  /** The part of the page on which the wire goes on. */
  part: number;
}

export interface PagePart {
  drawing: Drawing;
  view: Rect;
  scale: number;
  /** None where the page is whole. */
  tags?: Tag[];
}

/** A page on one sheet if it stays legible there, else on several at one scale. */
export function partsOf(drawing: Drawing, room: Size): PagePart[] {
  const whole = padded(drawing.bounds, 8);
  const scale = Math.min(largestScale, room.width / whole.width, room.height / whole.height);
  if (scale >= smallestScale) return [{ drawing, view: whole, scale }];
  const tiles = tilesOf(
    drawing.nodes.map(({ extent }) => extent),
    drawing.wires.map(wireExtent),
    {
      width: Math.floor(room.width / smallestScale) - 2 * tagRoom,
      height: Math.floor((room.height - noteHeight) / smallestScale) - 2 * tagRoom,
    },
  );
  const numbers = new Map<string, number>();
  return tiles.map((view) => ({
    drawing,
    view,
    scale: smallestScale,
    tags: tagsOf(drawing, view, tiles, numbers),
  }));
}

const inside = ({ x, y, width, height }: Rect, at: Point) =>
  at.x >= x && at.x <= x + width && at.y >= y && at.y <= y + height;

/** Where parts overlap, the later has the node whole. */
export const partAt = (tiles: readonly Rect[], at: Point) =>
  Math.max(
    0,
    tiles.findLastIndex((tile) => inside(tile, at)),
  );

function tagsOf({ wires }: Drawing, view: Rect, tiles: readonly Rect[], numbers: Map<string, number>): Tag[] {
  const tags = new Map<string, Tag>();
  for (const { net, route } of wires) {
    const { points } = route;
    points.slice(1).forEach((to, index) => {
      for (const crossing of crossings(points[index] ?? to, to, view)) {
        const far = (crossing.leaves ? points.at(-1) : points[0]) ?? to;
        const wire = numbers.get(net) ?? numbers.size + 1;
        numbers.set(net, wire);
        const key = `${crossing.x} ${crossing.y}`;
        if (!tags.has(key)) tags.set(key, { ...crossing, wire, part: partAt(tiles, far) });
      }
    });
  }
  return [...tags.values()];
}

function crossings(from: Point, to: Point, view: Rect) {
  const edges = [
    ["left", "x", view.x],
    ["right", "x", view.x + view.width],
    ["top", "y", view.y],
    ["bottom", "y", view.y + view.height],
  ] as const;
  return edges.flatMap(([side, axis, edge]) => {
    const outward = side === "left" || side === "top" ? -1 : 1;
    const beyond = (point: Point) => (point[axis] - edge) * outward > 0;
    if (beyond(from) === beyond(to)) return [];
    const share = (edge - from[axis]) / (to[axis] - from[axis]);
    const at = { x: from.x + share * (to.x - from.x), y: from.y + share * (to.y - from.y), [axis]: edge };
    return inside(view, at) ? { ...at, side, leaves: beyond(to) } : [];
  });
}
