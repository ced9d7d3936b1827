import type { Library, Node, Page, Wire } from "../api/client";
import type { Point } from "../document/nodeEdits";
import { instanceName } from "../document/pins";
import { nodesById, type PinRef, resolveEnd } from "../document/wires";
import { bodyOf, pinLength, type Shape, shapeOf, snapPoint } from "./geometry";
import {
  type Box,
  boxAround,
  type Net,
  type NetRoutes,
  type Route,
  type Scene,
  touches,
  tracksOf,
} from "./routing/model";
import { routeScene } from "./routing/router";

export interface PlacedNode {
  node: Node;
  shape: Shape;
  at: Point;
  /** The names of the pins that have a wire. */
  wired: string[];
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

export interface Layout {
  nodes: PlacedNode[];
  wires: PlacedWire[];
  scene: Scene;
  routes: Map<string, NetRoutes>;
}

const valueWidth = 50;
const instanceHeight = 14;
const pinId = (node: string, pin: string, output: boolean) => `${node}\n${pin}\n${output}`;

/**
 * Places a page's nodes and routes its wires. During a drag, `moved` holds the nodes on the move and
 * `resting` the layout from before, of which only the disturbed nets are routed again.
 */
export function layOut(
  library: Library,
  page: Page,
  moved?: ReadonlyMap<string, Point>,
  resting?: Layout,
): Layout {
  const byId = nodesById(page);
  const nodes = new Map<string, PlacedNode>();
  const points = new Map<string, Point>();
  for (const node of byId.values()) {
    const at = snapPoint(moved?.get(node.id) ?? node);
    const shape = shapeOf(library, node);
    nodes.set(node.id, { node, shape, at, wired: [] });
    for (const { pin, output, x, y } of shape.pins) {
      points.set(pinId(node.id, pin.name, output), { x: at.x + x, y: at.y + y });
    }
  }

  const nets = new Map<string, Net>();
  const netOfInput = new Map<string, string>();
  const ends = page.wires.flatMap((wire) => {
    const [from, to] = [resolveEnd(byId, wire.from), resolveEnd(byId, wire.to)];
    if (!from || !to) return [];
    const [id, input] = [pinId(from.node, from.pin, true), pinId(to.node, to.pin, false)];
    const [source, sink] = [points.get(id), points.get(input)];
    if (!source || !sink) return [];
    const net = nets.get(id) ?? { id, source, sinks: [] };
    nets.set(id, net);
    netOfInput.set(input, id);
    nodes.get(from.node)?.wired.push(from.pin);
    nodes.get(to.node)?.wired.push(to.pin);
    return [{ wire, from, to, net, sink, position: net.sinks.push({ ...sink, last: wire.feedback }) - 1 }];
  });

  const scene: Scene = { bodies: [], captions: [], pins: [], nets: [...nets.values()] };
  for (const placed of nodes.values()) addNode(scene, placed, netOfInput);
  const disturbed = [...(moved?.keys() ?? [])].flatMap((id) => nodes.get(id) ?? []);
  const routes = routeScene(scene, resting && undisturbed(resting, disturbed));

  const wires = ends.map(({ wire, from, to, net, sink, position }) => {
    const route = routes.get(net.id)?.[position];
    return {
      wire,
      from,
      to,
      net: net.id,
      routed: Boolean(route),
      route: route ?? { points: [net.source, sink] },
    };
  });
  return { nodes: [...nodes.values()], wires, scene, routes };
}

function bodyBox({ shape, at }: PlacedNode): Box {
  const { x, y, width, height } = bodyOf(shape, at);
  return { left: x, top: y, right: x + width, bottom: y + height };
}

function addNode(scene: Scene, placed: PlacedNode, netOfInput: ReadonlyMap<string, string>) {
  const { node, shape, at } = placed;
  const body = bodyBox(placed);
  scene.bodies.push({ ...body, top: body.top - 3, bottom: body.bottom + 3 });
  if (instanceName(node)) scene.captions.push({ ...body, top: body.top - instanceHeight, bottom: body.top });
  for (const { pin, output, x, y } of shape.pins) {
    const id = pinId(node.id, pin.name, output);
    const root = { x: at.x + x, y: at.y + y };
    const tip = { x: root.x + (output ? pinLength : -pinLength), y: root.y };
    scene.pins.push({ net: netOfInput.get(id) ?? id, ...boxAround([root, tip]) });
    // The room is the same whatever the value, so that typing one moves no wire.
    const showsValue = output
      ? pin.types.join() !== "BOOL"
      : pin.default !== undefined || pin.types.join() !== "BOOL";
    if (node.block && showsValue && !placed.wired.includes(pin.name)) {
      const room = boxAround([tip, { x: tip.x + (output ? valueWidth : -valueWidth), y: tip.y }]);
      scene.captions.push({ ...room, top: tip.y - 5, bottom: tip.y + 5 });
    }
  }
}

function undisturbed(resting: Layout, moved: PlacedNode[]): Map<string, NetRoutes> {
  const ids = new Set(moved.map(({ node }) => node.id));
  const boxes = moved.map(bodyBox).map(({ left, top, right, bottom }) =>
    boxAround(
      [
        { x: left, y: top },
        { x: right, y: bottom },
      ],
      pinLength,
    ),
  );
  const kept = new Map(resting.routes);
  for (const { net, from, to } of resting.wires) if (ids.has(from.node) || ids.has(to.node)) kept.delete(net);
  for (const [net, routes] of kept) {
    if (tracksOf(net, routes).some((track) => boxes.some((box) => touches(track, box)))) kept.delete(net);
  }
  return kept;
}
