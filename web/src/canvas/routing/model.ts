import type { Point } from "../../document/nodeEdits";

/** A rectangle with its edges, which may be as thin as a line. */
export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

/** An output and the inputs that it feeds. Wires leave and arrive heading right. */
export interface Net {
  id: string;
  source: Point;
  /** A sink marked `last` hangs on the others, which never branch off its wire. */
  sinks: (Point & { last?: boolean })[];
}

/**
 * A wire never enters a body, and crosses a caption only to save a long way round. A track is a pin or a
 * straight piece of wire, which other nets may cross and nothing more.
 */
export interface Obstacle extends Box {
  kind: "body" | "caption" | "track";
  net: string | undefined;
}

/** Takes any two opposite corners. */
export function obstacle(
  kind: Obstacle["kind"],
  x1: number,
  y1: number,
  x2: number,
  y2: number,
  net?: string,
): Obstacle {
  return {
    left: Math.min(x1, x2),
    top: Math.min(y1, y2),
    right: Math.max(x1, x2),
    bottom: Math.max(y1, y2),
    kind,
    net,
  };
}

export interface Route {
  /** The corners from the source to the sink. */
  points: Point[];
  /** The corners from the junction on, where this wire branches off the rest of its net. */
  branch?: Point[];
}

/** A route for each sink of a net; none for a sink that cannot be reached. */
export type NetRoutes = (Route | undefined)[];

export function boxAround(points: readonly Point[], margin = 0): Box {
  const box = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
  for (const { x, y } of points) {
    box.left = Math.min(box.left, x - margin);
    box.top = Math.min(box.top, y - margin);
    box.right = Math.max(box.right, x + margin);
    box.bottom = Math.max(box.bottom, y + margin);
  }
  return box;
}

export function touches(a: Box, b: Box): boolean {
  return a.left <= b.right && b.left <= a.right && a.top <= b.bottom && b.top <= a.bottom;
}

export function tracksOf(net: string, routes: NetRoutes): Obstacle[] {
  const tracks = [];
  for (const route of routes) {
    let from: Point | undefined;
    for (const to of route?.branch ?? route?.points ?? []) {
      if (from) tracks.push(obstacle("track", from.x, from.y, to.x, to.y, net));
      from = to;
    }
  }
  return tracks;
}
