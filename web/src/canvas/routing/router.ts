import { Field } from "./field";
import { boxAround, type Net, type NetRoutes, type Scene, type Track, tracksOf } from "./model";
import { searchNet } from "./search";

/** A net that finds no way close by looks between the grid lines, and then further out. */
const attempts = [
  { step: 10, margin: 80 },
  { step: 5, margin: 80 },
  { step: 5, margin: 700 },
];

/**
 * Lays every net at right angles, round the bodies, and never along another net. The same scene
 * always gives the same routes. Nets in `kept` stay where they are, which makes a drag cheap.
 */
export function routeScene(
  scene: Scene,
  kept: ReadonlyMap<string, NetRoutes> = new Map(),
): Map<string, NetRoutes> {
  const routes = new Map(kept);
  const laid = [...scene.pins, ...[...kept].flatMap(([id, known]) => tracksOf(id, known))];
  const shortestFirst = scene.nets
    .filter((net) => !kept.has(net.id))
    .map((net) => ({ net, span: spanOf(net) }))
    .sort((a, b) => a.span - b.span);
  for (const { net } of shortestFirst) {
    const found = routeNet(net, scene, laid);
    routes.set(net.id, found);
    laid.push(...tracksOf(net.id, found));
  }
  return routes;
}

/** Height counts most: a straight wire has one good route, so it chooses first however long it is. */
function spanOf(net: Net): number {
  const { left, top, right, bottom } = boxAround([net.source, ...net.sinks]);
  return (right - left) / 8 + (bottom - top);
}

function routeNet(net: Net, scene: Scene, laid: readonly Track[]): NetRoutes {
  const reached = (routes: NetRoutes) => routes.filter(Boolean).length;
  let best: NetRoutes = net.sinks.map(() => undefined);
  for (const { step, margin } of attempts) {
    const field = Field.around(net, scene, laid, step, margin);
    if (!field) break;
    const routes = searchNet(field, net);
    if (reached(routes) > reached(best)) best = routes;
    if (reached(best) === net.sinks.length) break;
  }
  return best;
}
