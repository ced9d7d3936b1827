import type { PointerEvent as ReactPointerEvent } from "react";
import { create } from "zustand";
import type { Library, Node } from "../api/client";
import { dropNode } from "../canvas/dropping";
import { bodyOf, overlaps, pinPitch, shapeOf, snapPoint } from "../canvas/geometry";
import { reveal, useCanvas } from "../canvas/port";
import { usualDirection } from "../document/addresses";
import { isWritable, sameName } from "../document/definitions";
import { newBlockNode, newSignalNode, type Point } from "../document/nodeEdits";
import { editPage, useDocument } from "../document/store";
import type { Item } from "./entries";

const dragThreshold = 4;

/** The name that follows the pointer on its way to the canvas. */
export const useCarried = create<{ carried?: Point & { name: string } }>(() => ({}));

export function nodeFor(item: Item): Node | undefined {
  const { document, pageIndex } = useDocument.getState();
  const origin = { x: 0, y: 0 };
  const page = document?.pages[pageIndex];
  if (!page) return undefined;
  if (item.kind === "block") return newBlockNode(document, item.block, origin, page);
  if (item.kind === "variable") {
    const { name, kind } = item.variable;
    const written = page.nodes.some(({ write }) => sameName(write, name));
    return newSignalNode(isWritable(kind) && !written ? "write" : "read", name, origin);
  }
  return newSignalNode(usualDirection(document, item.address), item.address.text, origin);
}

function add(node: Node) {
  editPage((page) => page.nodes.push(node), { selection: { nodes: [node.id], wires: [] } });
}

/** Adds an item in the first free place: reads on the left, blocks in the middle, writes on the right. */
export function addInView(library: Library, item: Item) {
  const { document, pageIndex } = useDocument.getState();
  const area = useCanvas.getState().view?.visibleArea();
  const node = nodeFor(item);
  if (!area || !node) return;
  const shape = shapeOf(library, node);
  const taken =
    document?.pages[pageIndex]?.nodes.map((other) => bodyOf(shapeOf(library, other), other)) ?? [];
  const across = node.block ? 0.5 : node.write ? 0.93 : 0.07;
  const at = snapPoint({ x: area.x + (area.width - shape.width) * across, y: area.y + 80 });
  const gap = node.block ? pinPitch : pinPitch / 2;
  while (taken.some((body) => overlaps(body, bodyOf(shape, at), gap))) at.y += pinPitch;
  add({ ...node, ...at });
  reveal(pageIndex, node.id);
}

/** Carries an item until the button is let go. Escape, or letting go off the canvas, adds nothing. */
export function startDrag(library: Library, item: Item, press: ReactPointerEvent) {
  const node = press.button === 0 && nodeFor(item);
  if (!node) return;
  const name = (item.kind === "signal" && item.label) || node.block || node.read || node.write || "";
  const listeners = new AbortController();
  const { signal } = listeners;
  let dragging = false;

  const placed = ({ clientX: x, clientY: y }: PointerEvent): Node | undefined => {
    const point = useCanvas.getState().view?.pagePoint({ x, y });
    return point && { ...node, ...snapPoint({ x: point.x - shapeOf(library, node).width / 2, y: point.y }) };
  };
  const end = () => {
    listeners.abort();
    useCanvas.setState({ ghost: undefined });
    useCarried.setState({ carried: undefined });
  };
  const move = (event: PointerEvent) => {
    dragging ||= Math.hypot(event.clientX - press.clientX, event.clientY - press.clientY) > dragThreshold;
    if (!dragging) return;
    const ghost = placed(event);
    useCanvas.setState({ ghost });
    useCarried.setState({ carried: ghost ? undefined : { name, x: event.clientX, y: event.clientY } });
  };
  const drop = (event: PointerEvent) => {
    const dropped = dragging && placed(event);
    end();
    if (!dropped) return;
    dropNode(library, dropped);
    useCanvas.getState().view?.focus();
  };
  addEventListener("pointermove", move, { signal });
  addEventListener("pointerup", drop, { signal });
  addEventListener("pointercancel", end, { signal });
  addEventListener("keydown", (event) => event.key === "Escape" && end(), { signal });
}
