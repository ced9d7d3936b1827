import type { Library, Node, Page, Pin } from "../api/client";
import { labelOf } from "../document/addresses";
import { firstName, takenNames } from "../document/connectors";
import { nameKey } from "../document/definitions";
import { newEndNode, setInputCount } from "../document/nodeEdits";
import { findBlock, inputCount, pinName, pinsOf } from "../document/pins";
import { editPage } from "../document/store";
import { PageTypes } from "../document/types";
import { connect } from "../document/wireEdits";
import { endName, nodesById, type PinRef, resolveEnd, wireKey } from "../document/wires";
import { besidePin } from "./adding/placing";
import type { CommandContext } from "./command";
import { editNode } from "./commands";
import { onlyNode } from "./context";
import { bodyIn, inFreeRoom } from "./room";

/** The number of inputs that a gate would have with `step` more, if it can have them. */
export function countAfter(library: Library, node: Node | undefined, step: number): number | undefined {
  const block = findBlock(library, node?.block);
  if (!node || !block?.maxInputs) return undefined;
  const count = inputCount(block, node) + step;
  return count >= block.minInputs && count <= block.maxInputs ? count : undefined;
}

export function changeInputs(context: CommandContext, step: number) {
  const node = onlyNode(context);
  const count = countAfter(context.library, node, step);
  if (node && count) editNode(node, (draft, page) => setInputCount(context.library, page, draft, count));
}

/** The inputs that have neither a wire nor a value of their own. */
export function openInputs(library: Library, page: Page, node: Node): Pin[] {
  const wired = new Set(page.wires.map(({ to }) => to));
  return pinsOf(library, node).inputs.filter(
    ({ name }) => !wired.has(endName(node, name)) && !node.values?.[name],
  );
}

/** A wire let go on a node's body takes the first open input that fits. A full gate grows one. */
export function wireToBody({ library, document, page }: CommandContext, from: PinRef, node: Node) {
  const count = countAfter(library, node, 1);
  const grown = count ? { ...node, inputs: count } : node;
  const types = new PageTypes(library, document, {
    ...page,
    nodes: page.nodes.map((each) => (each === node ? grown : each)),
  });
  const pin = openInputs(library, page, grown).find(
    ({ name }) => !types.mismatch(from, { node: node.id, pin: name }),
  );
  if (!pin) return;
  editNode(node, (draft, draftPage, draftDocument) => {
    if (!pinsOf(library, node).inputs.some(({ name }) => name === pin.name)) draft.inputs = count;
    connect(draftDocument, draftPage, from, { node: node.id, pin: pin.name });
  });
}

/** Puts a connector and a continuation in place of the selected wire. */
export function splitWire({ library, document, page, selection }: CommandContext) {
  const index = page.wires.findIndex((wire) => wireKey(wire) === selection.wires[0]);
  const wire = page.wires[index];
  const nodes = nodesById(page);
  const [from, to] = [wire?.from, wire?.to].map((end) => resolveEnd(nodes, end ?? ""));
  if (!wire || !from || !to) return;
  const taken = takenNames(document, page, true);
  const wanted = labelOf(library, document, nodes.get(from.node)?.read ?? "") || pinName(nodes, from);
  const name = firstName(wanted, (tried) => !taken.has(nameKey(tried)));
  const ends: Node[] = [];
  for (const [pin, output] of [
    [from, true],
    [to, false],
  ] as const) {
    const at = besidePin(library, page, { ...pin, output }, 20);
    const node = newEndNode(output ? "connector" : "continuation", name, at);
    const shift = { x: output ? 0 : -bodyIn(library, node).width, y: 0 };
    ends.push(...inFreeRoom(library, { ...page, nodes: [...page.nodes, ...ends] }, [node], shift));
  }
  const [connector, continuation] = ends;
  if (!connector || !continuation) return;
  editPage(
    (draft) => {
      draft.nodes.push(connector, continuation);
      draft.wires.splice(index, 1, { ...wire, to: connector.id }, { from: continuation.id, to: wire.to });
    },
    { selection: { nodes: [connector.id], wires: [] } },
  );
}
