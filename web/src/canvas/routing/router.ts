import { Field } from "./field";
import { boxAround, type Net, type NetRoutes, type Obstacle, tracksOf } from "./model";
import type { Obstacles } from "./obstacles";
import { searchNet } from "./search";

/** A net that finds no way close by looks between the grid lines, and then further out. */
const attempts = [
  { step: 10, margin: 80 },
  { step: 5, margin: 80 },
  { step: 5, margin: 700 },
];

/** How far from its ends a net may be routed. */
export const reach = (hurried: boolean) => (hurried ? 80 : 700);

export interface Laid {
  routes: NetRoutes;
  tracks: Obstacle[];
}

/**
 * Lays nets at right angles, round the bodies, and never along another net, and adds them to the obstacles.
 * A net keeps the routes that are proposed for it where nothing hinders them. A hurried search stays close by.
 */
export function routeNets<Known extends Net>(
  nets: readonly Known[],
  obstacles: Obstacles,
  proposed: ReadonlyMap<Net, NetRoutes>,
  hurried: boolean,
): Map<Known, Laid> {
  const laid = new Map<Known, Laid>();
  const lay = (net: Known, routes: NetRoutes, tracks = tracksOf(net.id, routes)) => {
    laid.set(net, { routes, tracks });
    obstacles.add(tracks);
  };
  // A straight wire has one good route, so it chooses first however long it is.
  for (const net of nets) {
    const routes = proposed.get(net) ?? straight(net);
    const tracks = routes && tracksOf(net.id, routes);
    if (tracks && !obstacles.hinder(tracks)) lay(net, routes, tracks);
  }
  const shortestFirst = nets
    .filter((net) => !laid.has(net))
    .map((net) => ({ net, span: spanOf(net) }))
    .sort((a, b) => a.span - b.span);
  for (const { net } of shortestFirst) lay(net, routeNet(net, obstacles, hurried));
  return laid;
}

function straight({ source, sinks: [sink, another] }: Net): NetRoutes | undefined {
  if (!sink || another || sink.y !== source.y || sink.x <= source.x) return undefined;
  return [{ points: [source, { x: sink.x, y: sink.y }] }];
}

function spanOf(net: Net): number {
  const { left, top, right, bottom } = boxAround([net.source, ...net.sinks]);
  return (right - left) / 8 + (bottom - top);
}

function routeNet(net: Net, obstacles: Obstacles, hurried: boolean): NetRoutes {
  const reached = (routes: NetRoutes) => routes.filter(Boolean).length;
  let best: NetRoutes = net.sinks.map(() => undefined);
  // To learn that a pin under another node cannot be reached, a search would try every way there is.
  const covered = (x: number, y: number) =>
    obstacles.at(boxAround([{ x, y }])).some(({ kind }) => kind === "body");
  if (covered(net.source.x + 5, net.source.y)) return best;
  const open = net.sinks.map(({ x, y }) => !covered(x - 5, y));
  const reachable = open.filter(Boolean).length;
  for (const { step, margin } of attempts) {
    if (reached(best) === reachable || margin > reach(hurried)) break;
    const field = Field.around(net, obstacles, step, margin);
    if (!field) break;
    const routes = searchNet(field, net, open);
    if (reached(routes) > reached(best)) best = routes;
  }
  return best;
}
