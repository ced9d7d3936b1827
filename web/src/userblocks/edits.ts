// Changes to a definition. Each takes the instances along, so that one undo step holds it all.
import type { Library, Node, Page, ProjectDocument } from "../api/client";
import { sameName, usesOf, type Variable, type VariableKind } from "../document/definitions";
import { removePins } from "../document/nodeEdits";
import { findBlock, isChannel } from "../document/pins";
import { removeSettings, removeWhere, setEntry } from "../document/projectEdits";
import { mapRecorded } from "../document/recordingEdits";
import { endName, nodesById, resolveEnd } from "../document/wires";

export const newDefinition = (name: string): Page => ({ name, task: "", block: {}, nodes: [], wires: [] });

/** Rewrites each name such as Stage[0].Delay of one block. Where `map` gives none, what has the name goes. */
function mapPinNames(
  document: ProjectDocument,
  block: string,
  map: (instance: string, pin: string) => string | undefined,
) {
  const mapped = (name: string) => {
    const [, owner, instance, pin] = /^(.+)(\[\d+\])\.(.+)$/.exec(name) ?? [];
    return instance && pin && sameName(owner, block) ? map(instance, pin) : name;
  };
  removeSettings(document, (target) => mapped(target) === undefined);
  for (const setting of document.settings ?? []) setting.target = mapped(setting.target) ?? setting.target;
  mapRecorded(document, mapped);
  // A name that has gone stays in a drawing or a test, where it is reported.
  for (const page of document.pages)
    for (const node of page.nodes) if (node.read) node.read = mapped(node.read) ?? node.read;
  for (const state of document.sequences?.flatMap(({ states = [] }) => states) ?? []) {
    if (state.until) state.until = mapped(state.until) ?? state.until;
    for (const name of Object.keys(state.inputs ?? {})) renameKey(state.inputs, name, mapped(name) ?? name);
  }
}

function renameKey(record: Record<string, string> | undefined, old: string, name: string) {
  const value = record?.[old];
  if (!record || value === undefined || old === name) return;
  delete record[old];
  record[name] = value;
}

export function renameDefinition(document: ProjectDocument, definition: Page, name: string) {
  for (const { node } of usesOf(document, definition.name)) node.block = name;
  mapPinNames(document, definition.name, (instance, pin) => `${name}${instance}.${pin}`);
  definition.name = name;
}

export function describeDefinition({ block }: Page, text: string) {
  if (block && text) block.description = text;
  else delete block?.description;
}

export function addVariable({ block }: Page, kind: VariableKind, variable: Variable) {
  if (block) block[kind] = [...(block[kind] ?? []), variable];
}

/** A variable, by its place in the interface. */
export interface Slot {
  kind: VariableKind;
  index: number;
}

const variableAt = (definition: Page, { kind, index }: Slot) => definition.block?.[kind]?.[index];

export function moveVariable(definition: Page, { kind, index }: Slot, to: number) {
  const list = definition.block?.[kind];
  list?.splice(to, 0, ...list.splice(index, 1));
}

export function describeVariable(definition: Page, slot: Slot, field: "default" | "summary", text: string) {
  const variable = variableAt(definition, slot);
  if (variable && text) variable[field] = text;
  else delete variable?.[field];
}

/** Wires and values stay, and the compiler marks those that no longer fit. */
export function retypeVariable(definition: Page, slot: Slot, type: string) {
  const variable = variableAt(definition, slot);
  if (variable) variable.type = type;
  if (isChannel(type)) delete variable?.default;
}

/** The pins in a body whose value names a parameter. On a pin with choices the same word is a choice. */
function takersOf(library: Library, definition: Page, name: string): [Node, string][] {
  return definition.nodes.flatMap((node) => {
    const block = findBlock(library, node.block);
    const chosen = [...(block?.inputs ?? []), ...(block?.parameters ?? [])].filter(
      (pin) => pin.choices?.length,
    );
    return Object.entries(node.values ?? {})
      .filter(([pin, text]) => sameName(text, name) && !chosen.some((other) => other.name === pin))
      .map(([pin]): [Node, string] => [node, pin]);
  });
}

export function renameVariable(
  library: Library,
  document: ProjectDocument,
  definition: Page,
  slot: Slot,
  name: string,
) {
  const variable = variableAt(definition, slot);
  if (!variable) return;
  const old = variable.name;
  variable.name = name;
  for (const node of definition.nodes)
    for (const side of ["read", "write"] as const)
      if (node[side] && sameName(node[side], old)) node[side] = name;
  if (slot.kind === "parameters")
    for (const [node, pin] of takersOf(library, definition, old)) setEntry(node, "values", pin, name);
  if (slot.kind === "locals") return;

  const uses = usesOf(document, definition.name);
  for (const { node } of uses) {
    renameKey(node.values, old, name);
    if (node.negate?.includes(old)) node.negate = node.negate.map((pin) => (pin === old ? name : pin));
  }
  for (const page of new Set(uses.map((use) => use.page))) {
    const here = uses.filter((use) => use.page === page);
    const ends = new Map(here.map(({ node }) => [endName(node, old), endName(node, name)]));
    for (const wire of page.wires) {
      wire.from = ends.get(wire.from) ?? wire.from;
      wire.to = ends.get(wire.to) ?? wire.to;
    }
  }
  const block = definition.name;
  mapPinNames(document, block, (instance, pin) => `${block}${instance}.${sameName(pin, old) ? name : pin}`);
}

/** A pin that took a parameter is left with the parameter's default. */
export function removeVariable(library: Library, document: ProjectDocument, definition: Page, slot: Slot) {
  const { block: face, name: block } = definition;
  const [variable] = face?.[slot.kind]?.splice(slot.index, 1) ?? [];
  if (!face || !variable) return;
  if (face[slot.kind]?.length === 0) delete face[slot.kind];
  const { name } = variable;

  const nodes = nodesById(definition);
  const isGone = (node?: Node) => node !== undefined && sameName(node.read ?? node.write, name);
  removeWhere(definition.wires, ({ from, to }) =>
    [from, to].some((end) => isGone(nodes.get(resolveEnd(nodes, end)?.node ?? ""))),
  );
  removeWhere(definition.nodes, isGone);
  // With no default the name stays and is reported: the pin must not fall back quietly to one of its own.
  if (slot.kind === "parameters" && variable.default)
    for (const [node, pin] of takersOf(library, definition, name))
      setEntry(node, "values", pin, variable.default);
  if (slot.kind === "locals") return;

  for (const { page, node } of usesOf(document, block)) removePins(page, node, [name]);
  mapPinNames(document, block, (instance, pin) =>
    sameName(pin, name) ? undefined : `${block}${instance}.${pin}`,
  );
}
