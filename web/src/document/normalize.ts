import type { Library, Node, Page, ProjectDocument } from "../api/client";
import { parseAddress } from "./addresses";
import { variableOf, withDefinitions } from "./definitions";
import { freeInstances } from "./instances";
import { findBlock, pinsOf } from "./pins";
import { standardPrefix } from "./standard";
import { endName, nodesById, resolveEnd } from "./wires";

/**
 * Spells a project as the library does, and pins the instance numbers that the compiler would
 * pick, so that the editor can compare names exactly. Neither the meaning nor any position changes,
 * and what the library does not know stays as it is, for the compiler to report.
 */
export function normalize(plain: Library, source: ProjectDocument): ProjectDocument {
  const library = withDefinitions(plain, source);
  const document = structuredClone(source);
  const address = (text: string) => parseAddress(library, text)?.text ?? text;
  for (const page of document.pages) {
    page.task = spelling(library.tasks, page.task);
    const signal = (text: string) => variableOf(page, text)?.name ?? address(text);
    for (const node of page.nodes) {
      if (node.read) node.read = signal(node.read);
      if (node.write) node.write = signal(node.write);
      spellBlock(library, node);
    }
    spellWires(library, page);
  }
  const running = document.pages.filter(({ block }) => !block);
  pinInstances(library, { ...document, pages: running });
  for (const page of document.pages) if (page.block) pinInstances(library, { ...document, pages: [page] });
  for (const signal of document.signals ?? []) signal.address = address(signal.address);
  for (const setting of document.settings ?? [])
    setting.target = spellTarget(library, address(setting.target));
  const parameter = (name: string) =>
    name.toUpperCase().startsWith(standardPrefix)
      ? standardPrefix + spellTarget(library, name.slice(standardPrefix.length))
      : address(name);
  if (document.parameters) document.parameters = respelled(document.parameters, parameter);
  return document;
}

function spelling(known: readonly { name: string }[], name: string): string {
  return known.find((item) => item.name.toUpperCase() === name.toUpperCase())?.name ?? name;
}

function respelled(record: Record<string, string>, spell: (key: string) => string): Record<string, string> {
  const spelt = Object.fromEntries(Object.entries(record).map(([key, value]) => [spell(key), value]));
  // Two spellings of one name are an error to report, not a choice to make.
  return Object.keys(spelt).length === Object.keys(record).length ? spelt : record;
}

function spellBlock(library: Library, node: Node) {
  const block = findBlock(library, node.block);
  if (block) node.block = block.name;
  const { inputs, outputs } = pinsOf(library, node);
  const spell = (pin: string) => spelling([...inputs, ...outputs, ...(block?.parameters ?? [])], pin);
  if (node.negate) node.negate = node.negate.map(spell);
  if (node.values) node.values = respelled(node.values, spell);
}

function spellWires(library: Library, page: Page) {
  const nodes = nodesById(page);
  const spell = (end: string, side: "inputs" | "outputs") => {
    const place = resolveEnd(nodes, end);
    const node = place && nodes.get(place.node);
    const pin =
      node && pinsOf(library, node)[side].find(({ name }) => name.toUpperCase() === place.pin.toUpperCase());
    return pin ? endName(node, pin.name) : end;
  };
  for (const wire of page.wires) {
    wire.from = spell(wire.from, "outputs");
    wire.to = spell(wire.to, "inputs");
  }
}

function spellTarget(library: Library, target: string): string {
  const [, name, instance, pin] = /^(\w+)\[(\d+)\]\.(\w+)$/.exec(target.trim()) ?? [];
  const block = findBlock(library, name);
  if (!block || !pin) return target;
  return `${block.name}[${Number(instance)}].${spelling([...block.inputs, ...block.parameters], pin)}`;
}

function pinInstances(library: Library, document: ProjectDocument) {
  const free = new Map<string, Generator<number, never>>();
  for (const node of document.pages.flatMap((page) => page.nodes)) {
    const block = findBlock(library, node.block);
    if (!block?.instances || node.instance !== undefined) continue;
    const numbers = free.get(block.name) ?? freeInstances(document, block.name);
    free.set(block.name, numbers);
    node.instance = numbers.next().value;
  }
}
