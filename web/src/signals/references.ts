// Who writes and who reads each address, in the project's pages and in the library's standard pages.
import type { Library, Node, Page, ProjectDocument } from "../api/client";
import { type Address, parseAddress } from "../document/addresses";
import { variableOf } from "../document/definitions";
import { pinName } from "../document/pins";
import { isStandard, standardIndex } from "../document/standard";
import { nodesById, resolveEnd } from "../document/wires";

export interface Reference {
  /** Below 0 for a standard page. */
  pageIndex: number;
  pageName: string;
  node: string;
  /** As the node has it: a whole word where a bit was asked for, or the other way round. */
  address: string;
  negated: boolean;
  /** The pins at the other ends of the node's wires. */
  peers: string[];
}

export interface References {
  writers: Reference[];
  readers: Reference[];
}

export interface CrossReference {
  /** The addresses on the project's own pages. */
  drawn: ReadonlySet<string>;
  of(address: string): References;
}

const wordOf = (address: string) => address.split(".")[0] ?? address;

/** The signal that a node reads or writes: for a phase such as I3P0.A, its channel. */
export function signalOf(library: Library, page: Page, pageIndex: number, node: Node): Address | undefined {
  const name = node.write || node.read;
  if (!name || variableOf(page, name)) return undefined;
  const address = parseAddress(library, name.replace(/\.[A-Z]\w*$/i, ""));
  // Standard functions have scratch cells and settings of their own, under the same addresses.
  const role = address?.area.role;
  return isStandard(pageIndex) && (role === "scratch" || role === "setting") ? undefined : address;
}

function peersByNode(page: Page): Map<string, string[]> {
  const nodes = nodesById(page);
  const peers = new Map<string, string[]>();
  for (const wire of page.wires) {
    const [from, to] = [resolveEnd(nodes, wire.from), resolveEnd(nodes, wire.to)];
    if (!from || !to) continue;
    entry(peers, from.node, () => []).push(pinName(nodes, to));
    entry(peers, to.node, () => []).push(pinName(nodes, from));
  }
  return peers;
}

function entry<Value>(map: Map<string, Value>, key: string, make: () => Value): Value {
  const value = map.get(key) ?? make();
  map.set(key, value);
  return value;
}

const none = (): References => ({ writers: [], readers: [] });

export function crossReference(library: Library, { pages }: Pick<ProjectDocument, "pages">): CrossReference {
  const byWord = new Map<string, References>();
  const drawn = new Set<string>();

  function addPage(page: Page, pageIndex: number) {
    const peers = peersByNode(page);
    for (const node of page.nodes) {
      const address = signalOf(library, page, pageIndex, node);
      if (!address) continue;
      if (!isStandard(pageIndex)) drawn.add(address.text);
      entry(byWord, wordOf(address.text), none)[node.write ? "writers" : "readers"].push({
        pageIndex,
        pageName: page.name,
        node: node.id,
        address: address.text,
        negated: Boolean(node.negate?.length),
        peers: peers.get(node.id) ?? [],
      });
    }
  }

  pages.forEach(addPage);
  for (const [position, page] of library.standard?.document.pages.entries() ?? [])
    addPage(page, standardIndex(position));

  return {
    drawn,
    of(address) {
      const word = wordOf(address);
      const { writers, readers } = byWord.get(word) ?? none();
      const overlaps = (use: Reference) =>
        address === word || use.address === word || use.address === address;
      return { writers: writers.filter(overlaps), readers: readers.filter(overlaps) };
    },
  };
}
