// What a name typed on the canvas may stand for.
import type { Block, Node, Pin } from "../../api/client";
import { type Address, findSignal, parseAddress, usualDirection } from "../../document/addresses";
import { endsInScope } from "../../document/connectors";
import { blocksHolding, isWritable, nameKey, sameName, variablesOf } from "../../document/definitions";
import {
  type Direction,
  newBlockNode,
  newComment,
  newEndNode,
  newSignalNode,
} from "../../document/nodeEdits";
import { findBlock, isChannel, pinsOf } from "../../document/pins";
import { PageTypes } from "../../document/types";
import { connectorName } from "../../document/wires";
import { search } from "../../palette/entries";
import type { CommandContext } from "../command";
import type { Terminal } from "../wiring";

export interface Offer {
  kind: "block" | "read" | "write" | "connector" | "continuation" | "comment" | "value";
  name: string;
  detail?: string;
  /** A value has none: it goes to the pin that the wire came from. */
  node?: Node;
  /** The pin of the node that takes the wire. */
  pin?: string;
  /** A label that its address is to get. */
  label?: string;
  negated?: boolean;
}

const origin = { x: 0, y: 0 };
const maxOffers = 60;
const literal = /^([-+]?\d|T(IME)?#|(TRUE|FALSE)$)/i;

/** Best first. With a wire, only what has a pin that fits it. */
export function offersFor(context: CommandContext, typed: string, from?: Terminal): Offer[] {
  const negated = typed.trimStart().startsWith("!");
  const query = typed.trim().replace(/^!\s*/, "");
  if (query.startsWith("/")) {
    const name = query.replace(/^\/+\s*/, "");
    return from ? [] : [{ kind: "comment", name, node: newComment(name, origin) }];
  }
  const found = query.startsWith(">")
    ? ends(context, query.slice(1).trim(), true)
    : [...spelledOut(context, query), ...named(context, query)];
  const offers = fitting(context, found, from, negated).slice(0, maxOffers);
  const target = from && !from.output && context.page.nodes.find(({ id }) => id === from.node);
  const takesValue = target && !target.connector && !negated && literal.test(query);
  return takesValue ? [{ kind: "value", name: query }, ...offers] : offers;
}

function fitting(
  { library, document, page }: CommandContext,
  offers: Offer[],
  from: Terminal | undefined,
  negated: boolean,
): Offer[] {
  if (!from && !negated) return offers;
  const types = new PageTypes(library, document, {
    ...page,
    nodes: [...page.nodes, ...offers.flatMap(({ node }) => node ?? [])],
  });
  return offers.flatMap((offer) => {
    const { node } = offer;
    if (!node) return [];
    const { inputs, outputs } = pinsOf(library, node);
    const output = from ? !from.output : outputs.length > 0;
    const pin = (output ? outputs : inputs).find(({ name }) => {
      const own = { node: node.id, pin: name };
      if (negated && !(output ? types.gives(own) : types.takes(own)).includes("BOOL")) return false;
      return (
        !node.values?.[name] && !(from && (output ? types.mismatch(own, from) : types.mismatch(from, own)))
      );
    });
    return pin ? { ...offer, pin: pin.name, negated } : [];
  });
}

function blockOffer({ document, page }: CommandContext, block: Block, more: Partial<Node> = {}): Offer {
  const node = { ...newBlockNode(document, block, origin, page), ...more };
  const values = Object.entries(more.values ?? {}).map((entry) => entry.join(" = "));
  const name = more.inputs ? `${block.name} ×${more.inputs}` : block.name;
  return { kind: "block", name, detail: values.join(", ") || block.summary, node };
}

function signalOffers({ document, page }: CommandContext, address: Address, label: string): Offer[] {
  if (page.block && address.writable) return [];
  const ways = new Set<Direction>([usualDirection(document, address), "read"]);
  if (address.writable) ways.add("write");
  return [...ways].map((kind) => ({
    kind,
    name: label || address.text,
    detail: label ? address.text : address.area.label,
    node: newSignalNode(kind, address.text, origin),
  }));
}

/** "OR4", "TON 200ms", "PTOC StrVal=2000" and "BO0.0 Trip". */
function spelledOut(context: CommandContext, query: string): Offer[] {
  const { library, document, page } = context;
  const [, head = "", rest = ""] = /^(\S*)\s*(.*)$/.exec(query) ?? [];
  const address = parseAddress(library, head);
  if (address) {
    const own = findSignal(document, address.text)?.label;
    if (!rest) return [];
    // A label is never replaced or doubled in passing.
    if (own || document.signals?.some(({ label }) => sameName(label, rest)))
      return signalOffers(context, address, own ?? "");
    return signalOffers(context, address, rest).map((offer) => ({ ...offer, label: rest }));
  }
  const exact = findBlock(library, head);
  const [, stem, digits] = (!exact && /^(.*\D)(\d+)$/.exec(head)) || [];
  const block = exact ?? findBlock(library, stem);
  const inputs = Number(digits);
  if (!block || blocksHolding(document, page).has(block.name)) return [];
  if (!exact && !(block.maxInputs && inputs >= block.minInputs && inputs <= block.maxInputs)) return [];
  const count = exact ? {} : { inputs };
  if (!rest) return exact ? [] : [blockOffer(context, block, count)];
  const pins = pinsOf(library, { id: "", block: block.name, ...origin, ...count }).inputs;
  const values = valuesIn(rest, block.parameters, pins);
  return values ? [blockOffer(context, block, { ...count, values })] : [];
}

/** A value with no name is for the first parameter, else for the last input that takes a number or a time. */
function valuesIn(text: string, parameters: readonly Pin[], inputs: readonly Pin[]) {
  const main =
    parameters[0] ?? inputs.findLast(({ types }) => types.join() !== "BOOL" && !isChannel(types[0]));
  const values: Record<string, string> = {};
  for (const word of text
    .replace(/\s*=\s*/g, "=")
    .replace(/(\d) (?=[mµu]?s\b)/g, "$1")
    .split(/\s+/)) {
    const [, name, value = ""] = /^(?:(\w+)=)?(.*)$/.exec(word) ?? [];
    const pin = name
      ? [...parameters, ...inputs].find((each) => sameName(each.name, name))
      : literal.test(value) && main;
    if (!pin || !value || pin.name in values) return undefined;
    values[pin.name] = value;
  }
  return values;
}

function named(context: CommandContext, query: string): Offer[] {
  const { library, document, page } = context;
  const variables = variablesOf(page)
    .filter(({ name }) => nameKey(name).includes(nameKey(query)))
    .flatMap(({ name, type, kind }) =>
      (isWritable(kind) ? (["write", "read"] as const) : (["read"] as const)).map(
        (way): Offer => ({ kind: way, name, detail: type, node: newSignalNode(way, name, origin) }),
      ),
    );
  const holders = blocksHolding(document, page);
  const entries = search(library, document.signals ?? [], query).slice(0, 500);
  const offers = entries.flatMap((entry) => {
    if (entry.kind === "block") return holders.has(entry.block.name) ? [] : blockOffer(context, entry.block);
    return entry.kind === "signal" ? signalOffers(context, entry.address, entry.label) : [];
  });
  const isExact = ({ name, node }: Offer) =>
    Number([name, node?.read, node?.write].some((text) => text && sameName(text, query)));
  return [...variables, ...offers, ...ends(context, query, false)].toSorted(
    (a, b) => isExact(b) - isExact(a),
  );
}

/** The continuations of known connectors, and with `orNew` both ends of a name that is not taken. */
function ends({ document, page }: CommandContext, query: string, orNew: boolean): Offer[] {
  const offer = (kind: "connector" | "continuation", name: string, detail?: string): Offer => ({
    kind,
    name,
    detail,
    node: newEndNode(kind, name, origin),
  });
  const known = endsInScope(document, page).filter(
    ({ node }) => node.connector && nameKey(node.connector).includes(nameKey(query)),
  );
  const offers = known.map((end) => offer("continuation", connectorName(end.node) ?? "", end.page.name));
  const exact = offers.filter(({ name }) => sameName(name, query));
  const fresh =
    orNew && query && exact.length === 0 ? [offer("connector", query), offer("continuation", query)] : [];
  return [...new Set([...exact, ...fresh, ...offers])];
}
