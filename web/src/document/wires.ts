import type { Node, Page, Wire } from "../api/client";
import { sameName } from "./definitions";

export interface PinRef {
  node: string;
  pin: string;
}

export const readPin = "OUT";
export const writePin = "IN";

export function wireKey(wire: Wire): string {
  return `${wire.from}\n${wire.to}`;
}

/** How a wire names a pin: a signal by its bare id, a block's pin as `id.PIN`. */
export function endName(node: Node, pin: string): string {
  return node.block ? `${node.id}.${pin}` : node.id;
}

/** The name of a connector or a continuation. */
export const connectorName = (node: Node) => node.connector || node.continuation;

export const isComment = (node: Node) => node.comment !== undefined;

/** The one pin of a node that is not a block. */
export const onlyPin = (node: Node) => (node.write || node.connector ? writePin : readPin);

export function nodesById(page: Pick<Page, "nodes">): Map<string, Node> {
  return new Map(page.nodes.map((node) => [node.id, node]));
}

/** The pin that one end of a wire names. An id may itself hold a dot. */
export function resolveEnd(nodes: ReadonlyMap<string, Node>, end: string): PinRef | undefined {
  const whole = nodes.get(end);
  if (whole) return { node: end, pin: whole.block ? "" : onlyPin(whole) };
  const dot = end.lastIndexOf(".");
  const node = end.slice(0, dot);
  return dot > 0 && nodes.has(node) ? { node, pin: end.slice(dot + 1) } : undefined;
}

export function connectorOn(page: Page, name: string): Node | undefined {
  return page.nodes.find(({ connector }) => connector && sameName(connector, name));
}

/** Whether a wire from one node to another would close a loop that no feedback wire breaks. */
export function closesLoop(page: Page, fromNode: string, toNode: string): boolean {
  const nodes = nodesById(page);
  const readers = new Map<string, string[]>();
  for (const wire of page.wires) {
    const from = resolveEnd(nodes, wire.from);
    const to = resolveEnd(nodes, wire.to);
    if (wire.feedback || !from || !to) continue;
    const known = readers.get(from.node);
    if (known) known.push(to.node);
    else readers.set(from.node, [to.node]);
  }
  for (const { id, continuation } of page.nodes) {
    const source = continuation && connectorOn(page, continuation)?.id;
    if (source) readers.set(source, [...(readers.get(source) ?? []), id]);
  }
  const reached = new Set([toNode]);
  for (const node of reached) for (const reader of readers.get(node) ?? []) reached.add(reader);
  return reached.has(fromNode);
}
