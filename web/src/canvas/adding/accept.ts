import type { Node } from "../../api/client";
import { setNegated } from "../../document/nodeEdits";
import { pinsOf } from "../../document/pins";
import { describeSignal, removeWhere, setEntry } from "../../document/projectEdits";
import { editPage } from "../../document/store";
import { connect } from "../../document/wireEdits";
import { endName, isComment } from "../../document/wires";
import type { CommandContext } from "../command";
import { editNode } from "../commands";
import { insert, insertionOf } from "../dropping";
import { type Prompt, useOverlay } from "../overlay";
import { openInputs } from "../pinCommands";
import { inFreeRoom } from "../room";
import type { Terminal } from "../wiring";
import type { Offer } from "./offers";
import { besidePin, withPinAt } from "./placing";

/** Adds what was chosen, with its wire, as one step to undo. */
export function accept({ library, document, page }: CommandContext, { at, from }: Prompt, offer: Offer) {
  const other = page.nodes.find(({ id }) => id === from?.node);
  if (!offer.node) {
    if (!from || !other) return;
    editNode(other, (draft, draftPage) => {
      removeWhere(draftPage.wires, ({ to }) => to === endName(other, from.pin));
      setEntry(draft, "values", from.pin, offer.name);
    });
    return;
  }
  const wanted = withPinAt(library, offer.node, from && offer.pin, !from?.output, at);
  const entered = from
    ? undefined
    : insertionOf(library, document, page, useOverlay.getState().wires, wanted);
  const [node = wanted] = entered || isComment(wanted) ? [] : inFreeRoom(library, page, [wanted]);
  const own = { node: node.id, pin: offer.pin ?? "" };
  editPage(
    (draft, draftDocument) => {
      draft.nodes.push({ ...node });
      if (entered) insert(draft, node.id, entered);
      if (offer.label) describeSignal(draftDocument, node.read ?? node.write ?? "", "label", offer.label);
      if (from) connect(draftDocument, draft, from.output ? from : own, from.output ? own : from);
      // By custom the bubble is on the input of a block, where there is one.
      const bubble = from && !from.output && other?.block ? from : own;
      const negated = offer.negated && draft.nodes.find(({ id }) => id === bubble.node);
      if (negated) setNegated(negated, bubble.pin, true);
    },
    { selection: { nodes: [node.id], wires: [] } },
  );
}

/** The pins of a node that still want a wire: its inputs, then its output unless one is in use. */
export function wantedPins({ library, page }: CommandContext, node: Node, optionalToo = false): Terminal[] {
  const { outputs } = pinsOf(library, node);
  const unused = outputs.filter(({ name }) => !page.wires.some(({ from }) => from === endName(node, name)));
  const wanted = optionalToo ? unused : outputs.slice(0, unused.length < outputs.length ? 0 : 1);
  const inputs = openInputs(library, page, node).filter((pin) => optionalToo || pin.default === undefined);
  return [
    ...inputs.map(({ name }) => ({ node: node.id, pin: name, output: false })),
    ...wanted.map(({ name }) => ({ node: node.id, pin: name, output: true })),
  ];
}

export function promptAt(
  { library, page }: CommandContext,
  [from, ...later]: readonly Terminal[],
): Prompt | undefined {
  return from && { at: besidePin(library, page, from), from, later };
}
