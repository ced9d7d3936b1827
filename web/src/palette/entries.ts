import type { Area, Block, Library, Page, Signal } from "../api/client";
import { type Address, addressIn, parseAddress, wordBits } from "../document/addresses";
import { userGroup, type Variable, type VariableKind, variablesOf } from "../document/definitions";

export type Item =
  | { kind: "block"; key: string; block: Block }
  | { kind: "signal"; key: string; address: Address; label: string }
  | { kind: "variable"; key: string; variable: Variable & { kind: VariableKind } };

export interface Group {
  kind: "group";
  key: string;
  title: string;
  tag: string;
  openAtFirst: boolean;
  items(): Item[];
}

export type Entry = Item | Group;

const maxMatches = 200;

const blockItem = (block: Block): Item => ({ kind: "block", key: `block ${block.name}`, block });

/** The project's own blocks come first, under `ownTitle`. */
export function blockGroups(library: Library, ownTitle: string): Group[] {
  const groups = [...new Set(library.blocks.map((block) => block.group))];
  return groups
    .toSorted((a, b) => Number(b === userGroup) - Number(a === userGroup))
    .map((group) => ({
      kind: "group",
      key: `blocks ${group}`,
      title: group === userGroup ? ownTitle : group,
      tag: "",
      openAtFirst: true,
      items: () => library.blocks.filter((block) => block.group === group).map(blockItem),
    }));
}

/** The variables of a definition whose names hold the query. Parameters too can be read as signals are. */
export function variableItems(page: Page | undefined, query = ""): Item[] {
  const wanted = query.trim().toUpperCase();
  return variablesOf(page)
    .filter(({ name }) => name.toUpperCase().includes(wanted))
    .map((variable) => ({ kind: "variable", key: `variable ${variable.name}`, variable }));
}

/** What a definition may use: no block that holds it, and no cell that a program could write. */
export function usableInside(library: Library, holders: readonly string[]): Library {
  return {
    ...library,
    blocks: library.blocks.filter(({ name }) => !holders.includes(name)),
    areas: library.areas.filter(({ writable }) => !writable),
  };
}

function* addressesOf(area: Area): Generator<Address> {
  for (let index = area.first; index < area.first + area.size; index++) {
    for (let bit = 0; area.bits && bit < wordBits; bit++) yield addressIn(area, index, bit);
    yield addressIn(area, index);
  }
}

function signalItems(signals: readonly Signal[], addresses: Iterable<Address>, prefix = "signal"): Item[] {
  const labels = new Map(signals.map(({ address, label }) => [address, label]));
  return Array.from(addresses, (address) => ({
    kind: "signal",
    key: `${prefix} ${address.text}`,
    address,
    label: labels.get(address.text) || address.label,
  }));
}

export function areaGroups(library: Library, signals: readonly Signal[]): Group[] {
  return library.areas.map((area) => ({
    kind: "group",
    key: `area ${area.name}`,
    title: area.label,
    tag: area.name,
    openAtFirst: false,
    items: () => signalItems(signals, addressesOf(area), "cell"),
  }));
}

/** The signals that the library has named. */
export function librarySignals(library: Library): Signal[] {
  return library.areas.flatMap((area) =>
    Object.entries(area.cells).map(([address, { label }]): Signal => ({ address, label })),
  );
}

/** A group of the `listed` signals, under the project's labels. */
export function namedGroup(
  library: Library,
  signals: readonly Signal[],
  title: string,
  listed = signals,
): Group {
  const addresses = () =>
    [...new Set(listed.map(({ address }) => address))].flatMap((text) => parseAddress(library, text) ?? []);
  return {
    kind: "group",
    key: `named ${title}`,
    title,
    tag: "",
    openAtFirst: true,
    items: () => signalItems(signals, addresses(), title),
  };
}

/** What matches a search, best first: names, then labels, addresses, descriptions and whole areas. */
export function search(library: Library, signals: readonly Signal[], query: string): Entry[] {
  const wanted = query.trim().toUpperCase();
  const words = wanted.split(/\s+/);
  const mentions = (...texts: (string | undefined)[]) => {
    const text = texts.join(" ").toUpperCase();
    return words.every((word) => text.includes(word));
  };
  const blocks = (matches: (block: Block) => boolean) => library.blocks.filter(matches).map(blockItem);
  const parsed = (texts: string[]) =>
    signalItems(
      signals,
      texts.flatMap((text) => parseAddress(library, text) ?? []),
    );
  const labelled = [...signals, ...librarySignals(library)].filter(({ label, description }) =>
    mentions(label, description),
  );

  const found = [
    ...blocks(({ name }) => name.toUpperCase() === wanted),
    ...parsed([wanted]),
    ...blocks(({ name }) => name.toUpperCase().startsWith(wanted)),
    ...parsed(labelled.map(({ address }) => address)),
    ...signalItems(signals, addressesStarting(library, wanted)),
    ...blocks(({ name, group, summary }) => mentions(name, group === userGroup ? "" : group, summary)),
    ...areaGroups(library, signals).filter(({ title, tag }) => mentions(title, tag)),
  ];
  return [...new Map(found.map((entry) => [entry.key, entry])).values()];
}

function addressesStarting(library: Library, start: string): Address[] {
  const found = [];
  const area = library.areas.find(({ name }) => name === start.replace(/[\d.]*$/, ""));
  for (const address of area ? addressesOf(area) : []) {
    if (address.text.startsWith(start) && found.push(address) === maxMatches) break;
  }
  return found;
}
