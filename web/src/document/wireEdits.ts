import type { Page, ProjectDocument, Wire } from "../api/client";
import { settingTarget } from "./pins";
import { removeSettings, removeWhere, setEntry } from "./projectEdits";
import { closesLoop, endName, type PinRef, wireKey } from "./wires";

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
  removeSettings(document, (name) => name === settingTarget(target, to.pin));
  if (closesLoop(page, from.node, to.node)) wire.feedback = true;
  page.wires.push(wire);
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
