import type { Library, Node, Page, ProjectDocument, Wire } from "../api/client";
import { findBlock, pinsOf, settingTarget } from "./pins";
import { removeSettings, removeWhere, setEntry } from "./projectEdits";
import { closesLoop, endName, nodesById, type PinRef, resolveEnd, wireKey } from "./wires";

/**
 * Draws a wire in place of whatever fed the input before: a wire, a value or a setting.
 * A wire that closes a loop becomes a feedback wire.
 */
export function connect(document: ProjectDocument, page: Page, from: PinRef, to: PinRef) {
  const source = page.nodes.find((node) => node.id === from.node);
  const target = page.nodes.find((node) => node.id === to.node);
  if (!source || !target) return;
  const wire: Wire = { from: endName(source, from.pin), to: endName(target, to.pin) };
  if (page.wires.some((other) => wireKey(other) === wireKey(wire))) return;
  removeWhere(page.wires, (other) => other.to === wire.to);
  setEntry(target, "values", to.pin, "");
  if (!page.block) removeSettings(document, (name) => name === settingTarget(target, to.pin));
  if (closesLoop(page, from.node, to.node)) wire.feedback = true;
  page.wires.push(wire);
}

/** Leads wires of one source through a block. Feedback stays with the half that reaches the reader. */
export function insertInWires(
  page: Page,
  keys: readonly string[],
  node: Node,
  input: string,
  output: string,
) {
  const wires = page.wires.filter((wire) => keys.includes(wireKey(wire)));
  const from = wires[0]?.from;
  if (!from) return;
  for (const wire of wires) wire.from = endName(node, output);
  page.wires.push({ from, to: endName(node, input) });
  setEntry(node, "values", input, "");
}

/** The wires that cannot be drawn, since an end names a node or a pin that is not there. */
export function looseWires(library: Library, page: Page): Wire[] {
  const nodes = nodesById(page);
  const exists = (end: string, side: "inputs" | "outputs") => {
    const place = resolveEnd(nodes, end);
    const node = place && nodes.get(place.node);
    // A block that the library lacks may come back with another library, and needs its wires then.
    if (node?.block && !findBlock(library, node.block)) return true;
    return node && pinsOf(library, node)[side].some(({ name }) => name === place.pin);
  };
  return page.wires.filter(({ from, to }) => !exists(from, "outputs") || !exists(to, "inputs"));
}

export function removeWires(page: Page, keys: readonly string[]) {
  const gone = new Set(keys);
  removeWhere(page.wires, (wire) => gone.has(wireKey(wire)));
}

export function setFeedback(page: Page, key: string, feedback: boolean) {
  const wire = page.wires.find((candidate) => wireKey(candidate) === key);
  if (wire && feedback) wire.feedback = true;
  else delete wire?.feedback;
}
