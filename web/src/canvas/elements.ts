// Turns a layout into xyflow's arrays. An element that has not changed keeps its object, so that
// React leaves it alone. Live values never pass through here.
import { type Edge, type Node as FlowNode, Position } from "@xyflow/react";
import type { Node, Wire } from "../api/client";
import type { Point } from "../document/nodeEdits";
import { nodeName } from "../document/pins";
import type { Selection } from "../document/store";
import { type PinRef, wireKey } from "../document/wires";
import type { PlacedPin, Shape } from "./geometry";
import type { Layout, PlacedNode, PlacedWire } from "./layout";
import type { Route } from "./routing/model";

export type SymbolData = { node: Node; shape: Shape; wired: readonly string[] };
export type SymbolNode = FlowNode<SymbolData, "block" | "signal">;

export type WireData = {
  path: string;
  /** Without the part that another wire of the net draws: a line drawn twice looks heavier, as TRUE does. */
  ownPath: string;
  from: PinRef;
  to: PinRef;
  end: Point;
  junction: Point | undefined;
  feedback: boolean;
  routed: boolean;
};
export type WireEdge = Edge<WireData, "wire">;

/** xyflow puts ids into CSS selectors unescaped, and ours can be any text. */
export const flowId = encodeURIComponent;
export const ownId = decodeURIComponent;

const handleSize = 20;

/** The square in which a pin can be grabbed, from the corner of the body. */
export function handleBox(shape: Shape, { x, y, output }: PlacedPin) {
  const left = x - handleSize / 2 + (output ? 4 : -4);
  return { left, top: shape.rise + y - handleSize / 2, width: handleSize, height: handleSize };
}

/** A layout keeps the objects of what has not changed, and so do these. */
export class Elements {
  private readonly symbols = new WeakMap<PlacedNode, SymbolNode>();
  private readonly pictures = new WeakMap<PlacedNode["nets"], SymbolData>();
  private readonly wires = new WeakMap<Route, { wire: Wire; key: string; edge: WireEdge }>();

  nodes(layout: Layout, selection: Selection): SymbolNode[] {
    const selected = new Set(selection.nodes);
    return layout.nodes.map((placed) => {
      const { node, shape, wired, nets } = placed;
      const known = this.symbols.get(placed);
      if (known?.selected === selected.has(node.id)) return known;
      // A node that is only dragged or selected is not drawn again.
      const data = this.pictures.get(nets) ?? { node, shape, wired };
      const symbol = toNode(placed, data, selected.has(node.id));
      this.pictures.set(nets, data);
      this.symbols.set(placed, symbol);
      return symbol;
    });
  }

  edges(layout: Layout, selection: Selection): WireEdge[] {
    const selected = new Set(selection.wires);
    const distinct = new Map<string, WireEdge>();
    for (const placed of layout.wires) {
      let known = this.wires.get(placed.route);
      if (known?.wire !== placed.wire || known.edge.selected !== selected.has(known.key)) {
        const key = wireKey(placed.wire);
        known = { wire: placed.wire, key, edge: toEdge(placed, selected.has(key)) };
        this.wires.set(placed.route, known);
      }
      distinct.set(known.key, known.edge);
    }
    return [...distinct.values()];
  }
}

function toNode({ node, shape, at }: PlacedNode, data: SymbolData, selected: boolean): SymbolNode {
  const size = { width: shape.width, height: shape.height };
  return {
    id: flowId(node.id),
    type: node.block ? "block" : "signal",
    position: { x: at.x, y: at.y - shape.rise },
    ...size,
    measured: size,
    selected,
    ariaLabel: nodeName(node),
    zIndex: node.comment === undefined ? 0 : -1,
    data,
    handles: shape.pins.map((placed) => {
      const { left, top, width, height } = handleBox(shape, placed);
      const [type, position] = placed.output
        ? (["source", Position.Right] as const)
        : (["target", Position.Left] as const);
      return { id: placed.pin.name, type, position, x: left, y: top, width, height };
    }),
  };
}

function pathOf(points: readonly Point[]): string {
  return `M${points.map(({ x, y }) => `${x} ${y}`).join("L")}`;
}

function toEdge({ wire, from, to, route, routed }: PlacedWire, selected: boolean): WireEdge {
  const end = route.points.at(-1) ?? { x: 0, y: 0 };
  return {
    id: flowId(wireKey(wire)),
    type: "wire",
    source: flowId(from.node),
    sourceHandle: from.pin,
    target: flowId(to.node),
    targetHandle: to.pin,
    selected,
    data: {
      path: pathOf(route.points),
      ownPath: pathOf(route.branch ?? route.points),
      from,
      to,
      end,
      junction: route.branch?.[0],
      feedback: Boolean(wire.feedback),
      routed,
    },
  };
}
