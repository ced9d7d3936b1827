import type { Library, Node, Page, ProjectDocument, Wire } from "../api/client";
import { type Clip, ownerOf } from "./clip";
import { firstName, takenNames } from "./connectors";
import { definitionIndex, nameKey, sameName, userGroup } from "./definitions";
import { numbersBesides, usedInstances } from "./instances";
import { newId } from "./nodeEdits";
import { findBlock, instanceName } from "./pins";
import { setEntry } from "./projectEdits";
import { chooseNames, chosenNames, recordedLists } from "./recordingEdits";
import { nodesById, resolveEnd } from "./wires";

/** Where the pasted drawing is not what was copied. The user has to be told. */
export interface PasteNote {
  kind: "block" | "connector" | "label" | "labelTaken" | "value" | "settings";
  name: string;
  now: string;
}

interface Target {
  library: Library;
  project: string;
  document: ProjectDocument;
  page: Page;
}

/** Adds a clip to a page under new ids. Nothing that the project already has is changed. */
export function paste(target: Target, source: Clip): { nodes: Node[]; notes: PasteNote[] } {
  const clip = structuredClone(source);
  const { document, page } = target;
  const notes = bringDefinitions(target, clip);
  renumber(target, clip);
  notes.push(...nameConnectors(target, clip.nodes), ...bringSignals(document, clip));

  const ofInstance = (name: string) => name.includes("[");
  const settings = clip.settings.filter((setting) => !(page.block && ofInstance(setting.target)));
  if (settings.length < clip.settings.length) notes.push({ kind: "settings", name: page.name, now: "" });
  const open = new Set(document.settings?.map((setting) => setting.target));
  const added = settings.filter((setting) => !open.has(setting.target));
  if (added.length > 0) document.settings = [...(document.settings ?? []), ...added];
  for (const list of page.block ? [] : recordedLists) {
    const [chosen, brought] = [chosenNames(document, list), clip.recorded[list]];
    if (chosen && brought?.length) chooseNames(document, list, [...new Set([...chosen, ...brought])]);
  }

  const { nodes, wires } = withIds(clip, (node) => newId(node.block ?? "node"));
  for (const node of nodes) page.nodes.push(node);
  for (const wire of wires) page.wires.push(wire);
  return { nodes, notes };
}

function withIds(part: { nodes: Node[]; wires: Wire[] }, idFor: (node: Node, index: number) => string) {
  const old = nodesById(part);
  const ids = new Map(part.nodes.map((node, index) => [node.id, idFor(node, index)]));
  const moved = (end: string) => {
    const id = resolveEnd(old, end)?.node;
    return id === undefined ? undefined : ids.get(id) + end.slice(id.length);
  };
  return {
    nodes: part.nodes.map((node) => ({ ...node, id: ids.get(node.id) ?? node.id })),
    wires: part.wires.flatMap((wire) => {
      const [from, to] = [moved(wire.from), moved(wire.to)];
      return from && to ? { ...wire, from, to } : [];
    }),
  };
}

/** Positions count, since they decide the order of execution. */
function content(page: Page): string {
  const sorted = (_key: string, value: unknown) =>
    value && typeof value === "object" && !Array.isArray(value)
      ? Object.fromEntries(Object.entries(value).toSorted(([a], [b]) => a.localeCompare(b)))
      : value;
  return JSON.stringify([page.block, withIds(page, (_node, index) => `n${index}`)], sorted);
}

/** Another project's block of the same name may do something else, so it is only shared where it is the same. */
function bringDefinitions({ library, project, document }: Target, clip: Clip): PasteNote[] {
  const notes: PasteNote[] = [];
  const names = new Map<string, string>();
  const follow = (nodes: Node[]) => {
    for (const node of nodes) if (node.block) node.block = names.get(nameKey(node.block)) ?? node.block;
  };
  const defined = (name: string) => document.pages[definitionIndex(document, name)];
  const isFree = (name: string) =>
    !document.pages.some((page) => sameName(page.name, name)) &&
    (findBlock(library, name)?.group ?? userGroup) === userGroup;
  for (const definition of clip.definitions) {
    follow(definition.nodes);
    const name = firstName(definition.name, (tried) => {
      const own = defined(tried);
      return own ? clip.project === project || content(own) === content(definition) : isFree(tried);
    });
    names.set(nameKey(definition.name), defined(name)?.name ?? name);
    if (name !== definition.name) notes.push({ kind: "block", name: definition.name, now: name });
    if (!defined(name)) document.pages.push({ ...definition, name });
  }
  const before = clip.nodes.map(instanceName);
  follow(clip.nodes);
  renameInstances(clip, instanceRenamer(before, clip.nodes));
  return notes;
}

function instanceRenamer(before: (string | undefined)[], nodes: Node[]) {
  const now = new Map(nodes.map((node, index) => [before[index]?.toUpperCase(), instanceName(node)]));
  return (name: string) => name.replace(/^[^.]*/, (owner) => now.get(ownerOf(name)) ?? owner);
}

function renameInstances(clip: Clip, renamed: (name: string) => string) {
  for (const node of clip.nodes) if (node.read) node.read = renamed(node.read);
  for (const setting of clip.settings) setting.target = renamed(setting.target);
  for (const list of recordedLists) clip.recorded[list] = clip.recorded[list]?.map(renamed);
}

/** A block keeps its number where that is free, so that a cut and a paste leave its readers alone. */
function renumber({ document, page }: Target, clip: Clip) {
  const before = clip.nodes.map(instanceName);
  const numbered = clip.nodes.filter(instanceName);
  for (const block of new Set(numbered.map((node) => node.block ?? ""))) {
    const used = usedInstances(document, block, page);
    const clashing: Node[] = [];
    for (const node of numbered) {
      if (node.block !== block || node.instance === undefined) continue;
      if (used.has(node.instance)) clashing.push(node);
      used.add(node.instance);
    }
    const free = numbersBesides(used);
    for (const node of clashing) node.instance = free.next().value;
  }
  renameInstances(clip, instanceRenamer(before, clip.nodes));
}

function nameConnectors({ document, page }: Target, nodes: Node[]): PasteNote[] {
  const taken = takenNames(document, page, false);
  const avoided = takenNames(document, page, true);
  for (const node of nodes) avoided.add(nameKey(node.connector ?? node.continuation));
  const notes = new Map<string, PasteNote>();
  for (const node of nodes) {
    if (!node.connector || !taken.has(nameKey(node.connector))) continue;
    const now = firstName(node.connector, (name) => !avoided.has(nameKey(name)));
    avoided.add(nameKey(now));
    notes.set(nameKey(node.connector), { kind: "connector", name: node.connector, now });
    node.connector = now;
  }
  for (const node of nodes)
    if (node.continuation)
      node.continuation = notes.get(nameKey(node.continuation))?.now ?? node.continuation;
  return [...notes.values()];
}

function bringSignals(document: ProjectDocument, clip: Clip): PasteNote[] {
  const notes: PasteNote[] = [];
  const own = new Map(document.signals?.map((signal) => [signal.address, signal]));
  const holders = new Map(document.signals?.map(({ address, label }) => [nameKey(label), address]));
  for (const signal of clip.signals) {
    const { address, label } = signal;
    const known = own.get(address);
    const holder = label && holders.get(nameKey(label));
    if (label && known?.label) {
      if (known.label !== label) notes.push({ kind: "label", name: address, now: known.label });
    } else if (holder) notes.push({ kind: "labelTaken", name: address, now: holder });
    else if (known) Object.assign(known, { ...signal, ...known });
    else {
      document.signals ??= [];
      document.signals.push(signal);
    }
  }
  for (const [address, value] of Object.entries(clip.parameters)) {
    const known = document.parameters?.[address];
    if (known === undefined) setEntry(document, "parameters", address, value);
    else if (known !== value) notes.push({ kind: "value", name: address, now: known });
  }
  return notes;
}
