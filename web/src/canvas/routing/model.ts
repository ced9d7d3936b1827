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

/** A straight piece of wire, or a pin. Other nets may cross it and nothing more. */
export interface Track extends Box {
  net: string;
}

export interface Scene {
  bodies: Box[];
  /** Text, which a wire crosses only to save a long way round. */
  captions: Box[];
  /** Every pin, wired or open. */
  pins: Track[];
  nets: Net[];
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

export function tracksOf(net: string, routes: NetRoutes): Track[] {
  return routes.flatMap((route) => {
    const points = route?.points ?? [];
    return points.slice(1).map((point, index) => ({ net, ...boxAround([points[index] ?? point, point]) }));
  });
}
