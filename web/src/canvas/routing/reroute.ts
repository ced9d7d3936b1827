// After an edit, and during a drag, a wire stays where it is unless its ends have moved or something is in its way.
import type { Point } from "../../document/nodeEdits";
import { type Box, boxAround, type Net, type NetRoutes, type Obstacle, touches } from "./model";
import { Obstacles } from "./obstacles";
import { type Laid, reach, routeNets } from "./router";

export interface LaidNet extends Net, Laid {
  /** Round its ends and all its wires. */
  extent: Box;
}

export interface Disturbance {
  /** What has come, moved or grown. */
  arrived: Obstacle[];
  /** The bodies that have gone, round which a wire need no longer go. */
  left: Obstacle[];
}

interface Scene {
  nodes: readonly { obstacles: readonly Obstacle[] }[];
  nets: readonly Net[];
}

export function reroute(
  { nodes, nets }: Scene,
  before: ReadonlyMap<string, LaidNet>,
  disturbance: Disturbance,
  hurried: boolean,
): Map<string, LaidNet> {
  const isDisturbed = disturbed(before.size > 0 ? disturbance : { arrived: [], left: [] });
  const result = new Map<string, LaidNet>();
  const loose: Net[] = [];
  const proposed = new Map<Net, NetRoutes>();
  for (const net of nets) {
    const old = before.get(net.id);
    const shift = old && shiftOf(old, net);
    const still = shift?.x === 0 && shift.y === 0;
    if (old && still && !isDisturbed(old)) result.set(net.id, old);
    else loose.push(net);
    if (old && shift && !still && old.routes.every(Boolean)) proposed.set(net, shifted(old.routes, shift));
  }
  if (loose.length === 0) return result;

  const ends = loose.flatMap(({ source, sinks }) => [source, ...sinks]);
  const area = boxAround([...ends, ...[...proposed.values()].flatMap(cornersOf)], reach(hurried));
  const obstacles = new Obstacles();
  const isNear = (box: Box) => touches(box, area);
  for (const node of nodes) if (node.obstacles.some(isNear)) obstacles.add(node.obstacles);
  for (const { extent, tracks } of result.values()) if (isNear(extent)) obstacles.add(tracks);
  for (const [{ id, source, sinks }, laid] of routeNets(loose, obstacles, proposed, hurried)) {
    const extent = boxAround([source, ...sinks, ...cornersOf(laid.routes)]);
    result.set(id, { id, source, sinks, ...laid, extent });
  }
  return result;
}

const cornersOf = (routes: NetRoutes) => routes.flatMap((route) => route?.points ?? []);

function disturbed({ arrived, left }: Disturbance): (net: LaidNet) => boolean {
  const [come, gone] = [new Obstacles(), new Obstacles()];
  come.add(arrived);
  gone.add(left);
  const corners = [...arrived, ...left].flatMap((box) => [
    { x: box.left, y: box.top },
    { x: box.right, y: box.bottom },
  ]);
  const area = boxAround(corners, reach(true));
  return ({ extent, tracks, routes }) => {
    if (!touches(extent, area)) return false;
    // A wire with no bend, or two, makes no detour.
    const mayImprove = routes.some((route) => !route || route.points.length > 4);
    return come.hinder(tracks) || (mayImprove && (!routes.every(Boolean) || gone.at(extent).length > 0));
  };
}

/** How far a net has moved, if all its ends have moved alike. */
function shiftOf(old: Net, net: Net): Point | undefined {
  const [x, y] = [net.source.x - old.source.x, net.source.y - old.source.y];
  const alike = net.sinks.every((sink, index) => {
    const was = old.sinks[index];
    return was && sink.x - was.x === x && sink.y - was.y === y && sink.last === was.last;
  });
  return alike && net.sinks.length === old.sinks.length ? { x, y } : undefined;
}

function shifted(routes: NetRoutes, by: Point): NetRoutes {
  const move = (points: Point[]) => points.map(({ x, y }) => ({ x: x + by.x, y: y + by.y }));
  return routes.map(
    (route) => route && { points: move(route.points), branch: route.branch && move(route.branch) },
  );
}
