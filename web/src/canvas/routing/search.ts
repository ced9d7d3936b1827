// A* over states of a grid point and the heading in which a wire reaches it. The sinks of a net are
// joined one by one, each from the nearest point of the wires already found.
import type { Point } from "../../document/nodeEdits";
import { besideBody, caption, type Field, horizontalTrack, solid, verticalTrack } from "./field";
import { Heap } from "./heap";
import type { Net, NetRoutes } from "./model";

const [east, south, west] = [0, 1, 2];
const headings = 4;

// Costs, in pixels of wire.
const bendCost = 30;
const crossingCost = 24;
const captionCost = 150;
const besideBodyCost = 0.5;
/** Among equal routes the earliest turn wins, which lets a fan of wires nest without crossing. */
const lateTurnCost = 0.001;

const cellOf = (state: number) => state >> 2;
const headingOf = (state: number) => state & 3;

/** Looks for the sinks that are marked in `wanted`. */
export function searchNet(field: Field, net: Net, wanted: readonly boolean[]): NetRoutes {
  const source = field.cell(net.source);
  /** For each cell of the net so far: the state in which it is reached, and the cell before. */
  const tree = new Map([[source, { state: source * headings + east, previous: -1 }]]);
  const routes: NetRoutes = net.sinks.map(() => undefined);
  const distance = ({ x, y }: Point) => Math.abs(x - net.source.x) + 4 * Math.abs(y - net.source.y);
  const nearestFirst = [...net.sinks.entries()].sort(
    ([, a], [, b]) => Number(a.last ?? false) - Number(b.last ?? false) || distance(a) - distance(b),
  );

  for (const [index, sink] of nearestFirst) {
    if (!wanted[index]) continue;
    const starts = [...tree.values()].map(({ state }) => state);
    const first = tree.size === 1;
    // A branch leaves from a wire, not from a pin.
    const free = (state: number) => !((field.marks[cellOf(state)] as number) & solid);
    const [start, ...rest] = search(field, first ? starts : starts.filter(free), tree, sink) ?? [];
    if (start === undefined) continue;
    let end = cellOf(start);
    for (const state of rest) {
      tree.set(cellOf(state), { state, previous: end });
      end = cellOf(state);
    }
    const cells: number[] = [];
    for (let cell = end; cell >= 0; cell = tree.get(cell)?.previous ?? -1) cells.push(cell);
    const points = corners(cells.reverse().map((cell) => field.point(cell)));
    const branch = corners([start, ...rest].map((state) => field.point(cellOf(state))));
    routes[index] = first ? { points } : { points, branch };
  }
  return routes;
}

const tablesFor = (states: number) => ({
  costs: new Float64Array(states),
  previous: new Int32Array(states),
  settled: new Uint8Array(states),
});

/** Most searches are small, and would spend longer on getting new tables than on using them. */
const sharedTables = tablesFor(1 << 17);

function clearedTables(states: number) {
  const tables = states <= sharedTables.costs.length ? sharedTables : tablesFor(states);
  tables.costs.fill(Infinity, 0, states);
  tables.settled.fill(0, 0, states);
  return tables;
}

function search(field: Field, starts: number[], taken: ReadonlyMap<number, unknown>, sink: Point) {
  const { xs, ys, width, marks } = field;
  const goal = field.cell(sink) * headings + east;
  const { costs, previous, settled } = clearedTables(marks.length * headings);
  const open = new Heap();

  const reach = (state: number, from: number, cost: number, x: number, y: number) => {
    if (cost >= (costs[state] as number)) return;
    costs[state] = cost;
    previous[state] = from;
    open.push(state, cost + estimate(sink.x - x, sink.y - y, headingOf(state)));
  };
  for (const state of starts) {
    const { x, y } = field.point(cellOf(state));
    reach(state, -1, 0, x, y);
  }

  for (let state = open.pop(); state !== undefined; state = open.pop()) {
    if (state === goal) return trace(previous, goal);
    if (settled[state]) continue;
    settled[state] = 1;
    const cell = cellOf(state);
    const [column, row] = [cell % width, Math.floor(cell / width)];
    const onPin = (marks[cell] as number) & solid;
    for (let heading = 0; heading < headings; heading++) {
      const turns = heading !== headingOf(state);
      if ((heading ^ 2) === headingOf(state) || (turns && onPin)) continue;
      const vertical = heading & 1;
      const nextColumn = vertical ? column : column + (heading === east ? 1 : -1);
      const nextRow = vertical ? row + (heading === south ? 1 : -1) : row;
      if (nextColumn < 0 || nextColumn >= width || nextRow < 0 || nextRow >= ys.lines.length) continue;
      const nextCell = nextRow * width + nextColumn;
      const next = nextCell * headings + heading;
      const mark = marks[nextCell] as number;
      if (mark & (vertical ? verticalTrack : horizontalTrack)) continue;
      if ((mark & solid && next !== goal) || taken.has(nextCell)) continue;

      const [x, y] = [xs.at(nextColumn), ys.at(nextRow)];
      let cost = (costs[state] as number) + Math.abs(x - xs.at(column)) + Math.abs(y - ys.at(row));
      if (turns) cost += bendCost + (vertical ? column * lateTurnCost : 0);
      if (mark & (horizontalTrack | verticalTrack)) cost += crossingCost;
      if (mark & caption) cost += captionCost;
      if (mark & besideBody) cost += besideBodyCost;
      reach(next, state, cost, x, y);
    }
  }
  return undefined;
}

/** The least that it can still cost to arrive heading east. */
function estimate(dx: number, dy: number, heading: number): number {
  let bends: number;
  if (heading === east) bends = dx < 0 ? 4 : dy === 0 ? 0 : 2;
  else if (heading === west) bends = dy === 0 ? 4 : 2;
  else bends = dx > 0 && (heading === south ? dy >= 0 : dy <= 0) ? 1 : 3;
  return Math.abs(dx) + Math.abs(dy) + bends * bendCost;
}

function trace(previous: Int32Array, goal: number): number[] {
  const states = [];
  for (let state = goal; state >= 0; state = previous[state] as number) states.push(state);
  return states.reverse();
}

function corners(points: Point[]): Point[] {
  return points.filter((_, index) => {
    const [before, after] = [points[index - 1], points[index + 1]];
    return !before || !after || (before.x !== after.x && before.y !== after.y);
  });
}
