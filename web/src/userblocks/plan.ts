// What a selection would become as a block: the nodes that move in, and the pins and parameters that it gets.
import type { Compilation, Library, Node, Page, ProjectDocument, Wire } from "../api/client";
import { labelOf } from "../document/addresses";
import { nameKey, sameName, type Variable, variableOf } from "../document/definitions";
import {
  findBlock,
  instanceName,
  isChannel,
  nodeName,
  pinName,
  pinsOf,
  settingTarget,
} from "../document/pins";
import { chosenNames, recordedLists } from "../document/recordingEdits";
import { nodesById, type PinRef, resolveEnd } from "../document/wires";
import { variableNamer } from "./names";

type Reason = "untyped" | "choice" | "named" | "loop" | "order" | "broken";

/** Why a selection cannot become a block and behave as before. */
export class Refusal extends Error {
  constructor(
    readonly reason: Reason,
    readonly subject: string,
  ) {
    super(`${reason}: ${subject}`);
  }
}

export interface Offer extends Variable {
  /** What it stands for in the drawing, in the user's words. */
  origin: string;
}

/** Wires that leave one output and cross the edge of the selection. */
export interface Cut extends Offer {
  wires: Wire[];
}

export interface Value extends Offer {
  at: PinRef;
  text: string;
  chosen: boolean;
  /** It is a setting, or a parameter of the block around it, so it has to be a parameter. */
  required: boolean;
}

export interface Plan {
  name: string;
  pageIndex: number;
  inside: ReadonlySet<string>;
  inputs: Cut[];
  outputs: Cut[];
  values: Value[];
}

export interface Source {
  library: Library;
  document: ProjectDocument;
  compiled: Pick<Compilation, "pins" | "networks" | "problems">;
  pageIndex: number;
  page: Page;
}

/** Signals stay outside. So does a connector, unless all its ends are selected. */
function nodesMoving({ document, page }: Source, selected: ReadonlySet<string>): Node[] {
  const link = (node: Node) => nameKey(node.connector || node.continuation);
  const reach = page.block ? [page] : document.pages.filter(({ block }) => !block);
  const staying = new Set(
    reach.flatMap((other) => other.nodes.filter(({ id }) => other !== page || !selected.has(id)).map(link)),
  );
  return page.nodes.filter(
    (node) => selected.has(node.id) && !node.read && !node.write && !(link(node) && staying.has(link(node))),
  );
}

/** Inside a block an instance has no name that the rest of the project could use. */
function refuseNamed({ document, page }: Source, moving: Node[]) {
  const instances = new Set(moving.flatMap((node) => instanceName(node)?.toUpperCase() ?? []));
  const readsOf = ({ nodes }: Page) => nodes.flatMap(({ read }) => read ?? []);
  const states = document.sequences?.flatMap((sequence) => sequence.states ?? []) ?? [];
  const names = page.block
    ? readsOf(page)
    : [
        ...document.pages.filter(({ block }) => !block).flatMap(readsOf),
        ...recordedLists.flatMap((list) => chosenNames(document, list) ?? []),
        ...states.flatMap(({ until = "", inputs = {} }) => [until, ...Object.keys(inputs)]),
      ];
  const named = names.find((name) => instances.has(nameKey(name.split(".")[0])));
  if (named) throw new Refusal("named", named);
}

const byPlace = (a: Node, b: Node) => a.y - b.y || a.x - b.x;

/** Throws a Refusal. */
export function planBlock(source: Source, selected: readonly string[], name: string): Plan {
  const { library, document, compiled, page, pageIndex } = source;
  const moving = nodesMoving(source, new Set(selected)).toSorted(byPlace);
  refuseNamed(source, moving);
  const inside = new Set(moving.map(({ id }) => id));
  const nodes = nodesById(page);
  const nameFor = variableNamer(library);
  const own = compiled.pins.filter((pin) => pin.page === pageIndex && !pin.within);
  const types = new Map(own.map(({ node, pin, type }) => [`${node}\n${pin}`, type]));
  const typeAt = ({ node, pin }: PinRef) => types.get(`${node}\n${pin}`);

  function caption(end: PinRef): string | undefined {
    const { read, write, connector, continuation } = nodes.get(end.node) ?? {};
    const signal = read ?? write;
    if (!signal) return connector ?? continuation;
    return variableOf(page, signal)?.name ?? (labelOf(library, document, signal) || undefined);
  }

  const ranks = new Map(moving.map(({ id }, rank) => [id, rank]));
  const crossing = page.wires.flatMap((wire) => {
    const [from, to] = [resolveEnd(nodes, wire.from), resolveEnd(nodes, wire.to)];
    if (!from || !to || inside.has(from.node) === inside.has(to.node)) return [];
    const enters = inside.has(to.node);
    const [inner, outer] = enters ? [to, from] : [from, to];
    const node = nodes.get(inner.node);
    const pins = node ? pinsOf(library, node)[enters ? "inputs" : "outputs"] : [];
    const row = pins.findIndex((pin) => pin.name === inner.pin);
    return { wire, from, inner, outer, enters, rank: ranks.get(inner.node) ?? 0, row };
  });
  // Outputs are named first: where a signal is both written and read, the output gets its plain name.
  const cuts = { inputs: new Map<string, Cut>(), outputs: new Map<string, Cut>() };
  for (const { wire, from, inner, outer, enters } of crossing.sort(
    (a, b) => Number(a.enters) - Number(b.enters) || a.rank - b.rank || a.row - b.row,
  )) {
    const side = enters ? cuts.inputs : cuts.outputs;
    // This scan's value and the last scan's are two different inputs.
    const key = `${wire.from}\n${enters && Boolean(wire.feedback)}`;
    const [type, origin] = [typeAt(from), pinName(nodes, from)];
    if (!type) throw new Refusal("untyped", origin);
    const cut = side.get(key) ?? { name: nameFor(caption(outer) ?? inner.pin), type, origin, wires: [] };
    cut.wires.push(wire);
    side.set(key, cut);
  }

  const wired = new Set(page.wires.map(({ to }) => to));
  const settings = new Set(page.block ? [] : document.settings?.map(({ target }) => nameKey(target)));
  const values = moving.flatMap((node) => {
    const parameters = findBlock(library, node.block)?.parameters ?? [];
    return [...pinsOf(library, node).inputs, ...parameters].flatMap((pin): Value[] => {
      const at = { node: node.id, pin: pin.name };
      const given = node.values?.[pin.name];
      const text = given ?? pin.default;
      const origin = node.block ? `${nodeName(node)}.${pin.name}` : nodeName(node);
      const isSetting = settings.has(nameKey(settingTarget(node, pin.name)));
      if (pin.choices?.length && isSetting) throw new Refusal("choice", origin);
      if (text === undefined || pin.choices?.length || wired.has(`${node.id}.${pin.name}`)) return [];
      const outer = page.block?.parameters?.find((parameter) => sameName(parameter.name, text));
      const type = outer?.type ?? (pin.types.length === 1 ? pin.types[0] : typeAt(at));
      const required = isSetting || outer !== undefined;
      if (!type && required) throw new Refusal("untyped", origin);
      if (!type || isChannel(type)) return [];
      const variable = {
        name: nameFor(outer?.name ?? pin.name),
        type,
        default: outer ? outer.default : text,
      };
      const chosen = required || (given !== undefined && node.instance !== undefined);
      return [{ ...variable, summary: pin.summary, origin, at, text, required, chosen }];
    });
  });
  return {
    name,
    pageIndex,
    inside,
    inputs: [...cuts.inputs.values()],
    outputs: [...cuts.outputs.values()],
    values,
  };
}
