import type { Block, Library, Node, Page, Pin, ProjectDocument } from "../api/client";
import { freeInstances, scopeOf } from "./instances";
import { instanceName, pinsOf } from "./pins";
import { removeInstanceSettings, removeWhere, setEntry } from "./projectEdits";
import { mapRecorded } from "./recordingEdits";
import { endName, nodesById, resolveEnd } from "./wires";

export interface Point {
  x: number;
  y: number;
}

export type Direction = "read" | "write";

/** State on a device follows a node's id, so no id may come twice: not after a delete, nor in another tab. */
export function newId(kind: string): string {
  const random = Array.from(crypto.getRandomValues(new Uint8Array(8)), (byte) => (byte % 36).toString(36));
  return `${kind.toLowerCase()}-${random.join("")}`;
}

export function newBlockNode(document: ProjectDocument, block: Block, { x, y }: Point, page?: Page): Node {
  const node: Node = { id: newId(block.name), block: block.name, x, y };
  if (block.maxInputs > 0) node.inputs = block.minInputs;
  if (block.instances > 0) node.instance = freeInstances(document, block.name, page).next().value;
  return node;
}

export function newSignalNode(direction: Direction, address: string, { x, y }: Point): Node {
  return { id: newId("signal"), [direction]: address, x, y };
}

export function newEndNode(kind: "connector" | "continuation", name: string, { x, y }: Point): Node {
  return { id: newId(kind), [kind]: name, x, y };
}

export function newComment(comment: string, { x, y }: Point): Node {
  return { id: newId("comment"), comment, x, y };
}

export function moveNodes(page: Page, places: ReadonlyMap<string, Point>) {
  for (const node of page.nodes) {
    const place = places.get(node.id);
    if (!place) continue;
    node.x = place.x;
    node.y = place.y;
  }
}

/** Removes nodes with their wires and their settings. */
export function removeNodes(document: ProjectDocument, page: Page, ids: readonly string[]) {
  const gone = new Set(ids);
  removeWiresOf(page, gone);
  // The TON[0] of a definition is not the one that the project's settings name.
  if (!page.block)
    removeInstanceSettings(document, page.nodes.filter((node) => gone.has(node.id)).map(instanceName));
  removeWhere(page.nodes, (node) => gone.has(node.id));
}

function removeWiresOf(page: Page, ids: ReadonlySet<string | undefined>) {
  const nodes = nodesById(page);
  removeWhere(page.wires, (wire) =>
    [wire.from, wire.to].some((end) => ids.has(resolveEnd(nodes, end)?.node)),
  );
}

/** Sets the number of inputs. The pins that go take their wires, values and bubbles with them. */
export function setInputCount(library: Library, page: Page, node: Node, count: number) {
  const before = pinsOf(library, node).inputs;
  node.inputs = count;
  removePins(
    page,
    node,
    before.slice(pinsOf(library, node).inputs.length).map(({ name }) => name),
  );
}

export function removePins(page: Page, node: Node, names: readonly string[]) {
  for (const name of names) {
    removeWhere(page.wires, ({ from, to }) => [from, to].includes(endName(node, name)));
    setEntry(node, "values", name, "");
    setNegated(node, name, false);
  }
}

/** The pins that a block's wires, values and bubbles name, and that are not among those it has. */
export function strayPins(page: Page, node: Node, known: readonly Pin[]): string[] {
  const nodes = nodesById(page);
  const ends = page.wires.flatMap(({ from, to }) => [resolveEnd(nodes, from), resolveEnd(nodes, to)]);
  const wired = ends.flatMap((end) => (end?.node === node.id && end.pin ? end.pin : []));
  const named = new Set([...wired, ...Object.keys(node.values ?? {}), ...(node.negate ?? [])]);
  return [...named].filter((name) => !known.some((pin) => pin.name === name));
}

/** Gives a block another number. Its settings go along, and so do the reads of its outputs. */
export function setInstance(document: ProjectDocument, page: Page, node: Node, instance: number) {
  const old = `${instanceName(node)}.`;
  node.instance = instance;
  const renamed = (name: string) =>
    name.toUpperCase().startsWith(old.toUpperCase())
      ? `${instanceName(node)}.${name.slice(old.length)}`
      : name;
  for (const { nodes } of scopeOf(document, page))
    for (const other of nodes) if (other.read) other.read = renamed(other.read);
  if (page.block) return;
  for (const setting of document.settings ?? []) setting.target = renamed(setting.target);
  mapRecorded(document, renamed);
}

export function setNegated(node: Node, pin: string, negated: boolean) {
  if (negated === (node.negate?.includes(pin) ?? false)) return;
  const pins = negated ? [...(node.negate ?? []), pin] : (node.negate ?? []).filter((name) => name !== pin);
  if (pins.length > 0) node.negate = pins;
  else delete node.negate;
}

/** Turns a read into a write or back. Its pin changes sides, so its wires go. */
export function setDirection(page: Page, node: Node, direction: Direction) {
  const other = direction === "read" ? "write" : "read";
  if (!node[other]) return;
  removeWiresOf(page, new Set([node.id]));
  node[direction] = node[other];
  delete node[other];
  delete node.negate;
  delete node.values;
}
