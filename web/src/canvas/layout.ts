import type { Library, Node, Page, Wire } from "../api/client";
import type { Point } from "../document/nodeEdits";
import { instanceName } from "../document/pins";
import { nodesById, type PinRef, resolveEnd } from "../document/wires";
import { bodyOf, type PlacedPin, pinLength, type Shape, shapeOf, snapPoint } from "./geometry";
import { type Net, type Obstacle, obstacle, type Route } from "./routing/model";
import { type Disturbance, type LaidNet, reroute } from "./routing/reroute";

export interface PlacedNode {
  node: Node;
  shape: Shape;
  at: Point;
  /** The names of the pins that have a wire. */
  wired: string[];
  /** The signal on each of the shape's pins; none on an open one. */
  nets: (string | undefined)[];
  /** Its body first, then its texts and pins. */
  obstacles: Obstacle[];
}

export interface PlacedWire {
  wire: Wire;
  from: PinRef;
  to: PinRef;
  net: string;
  /** A wire with no free way is drawn straight, so that nobody takes it for part of another. */
  routed: boolean;
  route: Route;
}

/** A pin, and the position of its node among the layout's. */
interface End {
  index: number;
  pin: PlacedPin;
}

/** An output and its wires, wherever their nodes stand. */
interface Wiring {
  id: string;
  source: End;
  /** `position` is that of the wire among the layout's. */
  sinks: (End & Pick<PlacedWire, "wire" | "from" | "to"> & { position: number })[];
}

export interface Layout {
  nodes: PlacedNode[];
  wires: PlacedWire[];
  wirings: Wiring[];
  nets: ReadonlyMap<string, LaidNet>;
}

const valueWidth = 50;
const instanceHeight = 14;

/**
 * Places a page's nodes and routes its wires. The same page always gives the same routes, except that those
 * of `before`, its layout before an edit, are kept wherever they still can be.
 */
export function layOut(library: Library, page: Page, before?: Layout): Layout {
  const byId = nodesById(page);
  const parts = [...byId.values()].map((node) => {
    const shape = shapeOf(library, node);
    return { node, shape, nets: shape.pins.map((): string | undefined => undefined) };
  });
  const indexes = new Map(parts.map(({ node }, index) => [node.id, index]));
  const find = (ref: PinRef, output: boolean) => {
    const index = indexes.get(ref.node) ?? -1;
    const part = parts[index];
    const pin = part?.shape.pins.find((placed) => placed.output === output && placed.pin.name === ref.pin);
    return part && pin && { index, pin, nets: part.nets, row: part.shape.pins.indexOf(pin) };
  };

  const wirings = new Map<string, Wiring>();
  let position = 0;
  for (const wire of page.wires) {
    const [from, to] = [resolveEnd(byId, wire.from), resolveEnd(byId, wire.to)];
    const [source, sink] = [from && find(from, true), to && find(to, false)];
    if (!from || !to || !source || !sink) continue;
    const id = `${from.node}\n${from.pin}`;
    const wiring = wirings.get(id) ?? { id, source, sinks: [] };
    wirings.set(id, wiring);
    wiring.sinks.push({ index: sink.index, pin: sink.pin, wire, from, to, position: position++ });
    source.nets[source.row] = id;
    sink.nets[sink.row] = id;
  }

  const gone = new Map(before?.nodes.map((placed) => [placed.node.id, placed]));
  const disturbance: Disturbance = { arrived: [], left: [] };
  const nodes = parts.map(({ node, shape, nets }) => {
    const old = gone.get(node.id);
    gone.delete(node.id);
    if (old?.node === node && old.shape === shape && nets.every((net, row) => net === old.nets[row]))
      return old;
    const placed = place(node, shape, snapPoint(node), nets);
    note(disturbance, old, placed);
    return placed;
  });
  for (const { obstacles } of gone.values()) disturbance.left.push(...obstacles.slice(0, 1));
  return wireUp(nodes, [...wirings.values()], before, disturbance, false);
}

/** The layout while some of its nodes are dragged to other places. */
export function dragged(resting: Layout, places: ReadonlyMap<string, Point>): Layout {
  const disturbance: Disturbance = { arrived: [], left: [] };
  const nodes = resting.nodes.map((old) => {
    const at = places.get(old.node.id);
    if (!at) return old;
    const placed = place(old.node, old.shape, snapPoint(at), old.nets);
    note(disturbance, old, placed);
    return placed;
  });
  return wireUp(nodes, resting.wirings, resting, disturbance, true);
}

/** A node that stays in its place moves other wires only if it has grown over them. */
function note({ arrived, left }: Disturbance, old: PlacedNode | undefined, placed: PlacedNode) {
  const stays = old?.at.x === placed.at.x && old.at.y === placed.at.y;
  arrived.push(...placed.obstacles.filter(({ kind }) => !stays || kind !== "caption"));
  if (old && !stays) left.push(...old.obstacles.slice(0, 1));
}

function wireUp(
  nodes: PlacedNode[],
  wirings: Wiring[],
  before: Layout | undefined,
  disturbance: Disturbance,
  hurried: boolean,
): Layout {
  const pointOf = ({ index, pin }: End): Point => {
    const { at } = nodes[index] as PlacedNode;
    return { x: at.x + pin.x, y: at.y + pin.y };
  };
  const wanted = wirings.map(
    ({ id, source, sinks }): Net => ({
      id,
      source: pointOf(source),
      sinks: sinks.map((sink) => {
        const { x, y } = pointOf(sink);
        return { x, y, last: Boolean(sink.wire.feedback) };
      }),
    }),
  );
  const nets = reroute({ nodes, nets: wanted }, before?.nets ?? new Map(), disturbance, hurried);
  const wires = new Array<PlacedWire>(wirings.reduce((count, { sinks }) => count + sinks.length, 0));
  for (const { id, source, sinks } of wirings) {
    const routes = nets.get(id)?.routes;
    sinks.forEach((sink, index) => {
      const { wire, from, to, position } = sink;
      const found = routes?.[index];
      const old = before?.wires[position];
      if (old?.wire === wire && old.route === found) wires[position] = old;
      else {
        const route = found ?? { points: [pointOf(source), pointOf(sink)] };
        wires[position] = { wire, from, to, net: id, routed: Boolean(found), route };
      }
    });
  }
  return { nodes, wires, wirings, nets };
}

function place(node: Node, shape: Shape, at: Point, nets: PlacedNode["nets"]): PlacedNode {
  const wired = shape.pins.filter((_, row) => nets[row]).map(({ pin }) => pin.name);
  // Wires pass over a comment, which may be a frame round blocks.
  const obstacles = node.comment === undefined ? obstaclesOf(node, shape, at, nets) : [];
  return { node, shape, at, wired, nets, obstacles };
}

function obstaclesOf(node: Node, shape: Shape, at: Point, nets: PlacedNode["nets"]): Obstacle[] {
  const { x: left, y: top, width, height } = bodyOf(shape, at);
  const found = [obstacle("body", left, top - 3, left + width, top + height + 3)];
  if (instanceName(node)) found.push(obstacle("caption", left, top - instanceHeight, left + width, top));
  shape.pins.forEach(({ pin, output, x, y }, row) => {
    const [root, level, outwards] = [at.x + x, at.y + y, output ? 1 : -1];
    const tip = root + outwards * pinLength;
    found.push(obstacle("track", root, level, tip, level, nets[row]));
    // The room is the same whatever the value, so that typing one moves no wire.
    const showsValue = pin.types.join() !== "BOOL" || (!output && pin.default !== undefined);
    if (node.block && showsValue && !nets[row]) {
      found.push(obstacle("caption", tip, level - 5, tip + outwards * valueWidth, level + 5));
    }
  });
  return found;
}
