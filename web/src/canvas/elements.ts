// Turns a layout into xyflow's arrays. An element that has not changed keeps its object, so that
// React leaves it alone. Live values never pass through here.
import { type Edge, type Node as FlowNode, Position } from "@xyflow/react";
import type { Node } from "../api/client";
import type { Point } from "../document/nodeEdits";
import { nodeName } from "../document/pins";
import type { Selection } from "../document/store";
import { type PinRef, wireKey } from "../document/wires";
import type { PlacedPin, Shape } from "./geometry";
import type { Layout, PlacedNode, PlacedWire } from "./layout";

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

export class Elements {
  private readonly known = new Map<string, { basis: unknown[]; element: SymbolNode | WireEdge }>();

  nodes(layout: Layout, selection: Selection): SymbolNode[] {
    const selected = new Set(selection.nodes);
    return layout.nodes.map((placed) => {
      const { node, at, wired } = placed;
      const basis = [node, at.x, at.y, wired.join(), selected.has(node.id)];
      return this.reuse(`node ${node.id}`, basis, () => toNode(placed, selected.has(node.id)));
    });
  }

  edges(layout: Layout, selection: Selection): WireEdge[] {
    const selected = new Set(selection.wires);
    const distinct = new Map(layout.wires.map((placed) => [wireKey(placed.wire), placed]));
    return [...distinct].map(([key, placed]) => {
      const { points, branch } = placed.route;
      const basis = [placed.wire, pathOf(points), branch && pathOf(branch), placed.routed, selected.has(key)];
      return this.reuse(`wire ${key}`, basis, () => toEdge(placed, selected.has(key)));
    });
  }

  private reuse<Element extends SymbolNode | WireEdge>(
    key: string,
    basis: unknown[],
    make: () => Element,
  ): Element {
    const known = this.known.get(key);
    if (known?.basis.every((value, index) => value === basis[index])) return known.element as Element;
    const element = make();
    this.known.set(key, { basis, element });
    return element;
  }
}

function toNode({ node, shape, at, wired }: PlacedNode, selected: boolean): SymbolNode {
  const size = { width: shape.width, height: shape.height };
  return {
    id: flowId(node.id),
    type: node.block ? "block" : "signal",
    position: { x: at.x, y: at.y - shape.rise },
    ...size,
    measured: size,
    selected,
    ariaLabel: nodeName(node),
    data: { node, shape, wired },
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
