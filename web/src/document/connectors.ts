// A connector and its continuations are a wire that is not drawn.
import type { Node, Page, ProjectDocument } from "../api/client";
import { nameKey, sameName } from "./definitions";
import { scopeOf } from "./instances";
import { connectorName } from "./wires";

export interface End {
  page: Page;
  node: Node;
}

export function endsInScope(document: ProjectDocument, from: Page): End[] {
  return scopeOf(document, from).flatMap((page) =>
    page.nodes.filter(connectorName).map((node) => ({ page, node })),
  );
}

/** Every end of the wire that a node is an end of, the connector first. As in the compiler, a page's own connector wins. */
export function endsOf(document: ProjectDocument, page: Page, node: Node): End[] {
  const named = endsInScope(document, page).filter((end) =>
    sameName(connectorName(end.node), connectorName(node)),
  );
  const connectors = named.filter((end) => end.node.connector);
  const sourceFor = (reader: Page) => connectors.find((end) => end.page === reader) ?? connectors[0];
  const source = connectors.find((end) => end.node === node) ?? sourceFor(page);
  const continuations = named.filter((end) => end.node.continuation && sourceFor(end.page) === source);
  return source ? [source, ...continuations] : continuations;
}

/** Renaming a connector takes its continuations along. Renaming a continuation points it elsewhere. */
export function renameEnd(document: ProjectDocument, page: Page, node: Node, name: string) {
  for (const end of node.connector ? endsOf(document, page, node) : [{ node }])
    end.node[end.node.connector ? "connector" : "continuation"] = name;
}

/** The names of connectors in use, and with `awaited` those too that only a continuation has. */
export function takenNames(document: ProjectDocument, page: Page, awaited: boolean): Set<string> {
  const ends = endsInScope(document, page).filter(({ node }) => awaited || node.connector);
  return new Set(ends.map(({ node }) => nameKey(connectorName(node))));
}

/** The first of "name", "name_2", "name_3" and so on that will do. */
export function firstName(name: string, willDo: (name: string) => boolean): string {
  const stem = name.replace(/_\d+$/, "");
  let tried = name;
  for (let number = 2; !willDo(tried); number++) tried = `${stem}_${number}`;
  return tried;
}
