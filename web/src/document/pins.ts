import type { Block, Library, Node, Pin } from "../api/client";
import { connectorName, isComment, onlyPin, type PinRef, readPin, writePin } from "./wires";

export interface Pins {
  inputs: readonly Pin[];
  outputs: readonly Pin[];
}

const defaultInputs = 2;

export function findBlock(library: Library, name: string | undefined): Block | undefined {
  const wanted = name?.toUpperCase();
  return wanted ? library.blocks.find((block) => block.name.toUpperCase() === wanted) : undefined;
}

/** A pin that the library does not declare, and so has no types of its own. */
export function plainPin(name: string): Pin {
  return { name, summary: "", unit: "", types: [] };
}

const noPins: Pins = { inputs: [], outputs: [] };
const readPins: Pins = { inputs: [], outputs: [plainPin(readPin)] };
const writePins: Pins = { inputs: [plainPin(writePin)], outputs: [] };

/** Whether a type is an analog channel, which takes a wire and never a literal. */
export const isChannel = (type: string | undefined) => type === "1P" || type === "3P";

export function inputCount(block: Block, node: Node): number {
  return Math.max(block.minInputs, Math.min(node.inputs || defaultInputs, block.maxInputs));
}

export function pinsOf(library: Library, node: Node): Pins {
  if (isComment(node)) return noPins;
  if (!node.block) return onlyPin(node) === writePin ? writePins : readPins;
  const block = findBlock(library, node.block);
  if (!block) return noPins;
  const repeated = block.inputs.at(-1);
  if (block.maxInputs === 0 || !repeated) return block;
  const repeats = Array.from({ length: inputCount(block, node) }, (_, position) => ({
    ...repeated,
    name: `${repeated.name}${block.firstInput + position}`,
  }));
  return { inputs: [...block.inputs.slice(0, -1), ...repeats], outputs: block.outputs };
}

/** TON[0] for a function block; nothing for a function or a signal. */
export function instanceName(node: Node): string | undefined {
  return node.block && node.instance !== undefined ? `${node.block}[${node.instance}]` : undefined;
}

/** What the user calls a node: TON[0], AND or BI0.0. */
export function nodeName(node: Node): string {
  return (
    instanceName(node) ??
    (node.block || node.read || node.write || connectorName(node) || node.comment?.slice(0, 60) || node.id)
  );
}

/** What the user calls a pin: TON[0].Q, or just BI0.0 for a signal. */
export function pinName(nodes: ReadonlyMap<string, Node>, { node: id, pin }: PinRef): string {
  const node = nodes.get(id);
  return node ? nodeName(node) + (node.block ? `.${pin}` : "") : id;
}

/** The name under which a pin or parameter of a function block is a setting. */
export function settingTarget(node: Node, pin: string): string | undefined {
  const instance = instanceName(node);
  return instance && `${instance}.${pin}`;
}
