// An open instance is its definition's page with that instance's values. The compiler names it by a page and a path of ids.
import type { Node, ProjectDocument } from "../api/client";
import { definitionIndex, type Use, usesOf } from "../document/definitions";
import { useDocument } from "../document/store";

/** From an instance on a page that runs, down through the instances inside it. */
export type Trail = readonly Use[];

const deepest = 16;
const mostTrails = 200;

export function withinOf(trail: Trail): string {
  return trail[0] ? [trail[0].pageIndex, ...trail.map(({ node }) => node.id)].join("/") : "";
}

/** Empty where the path does not lead to that page, as after its instance was deleted. */
export function trailOf(document: ProjectDocument, target: number, within: string): Trail {
  // An id may itself hold a slash, so the path is matched and not split.
  function descend(above: Trail, pageIndex: number): Trail | undefined {
    const page = document.pages[pageIndex];
    if (!page || above.length === deepest) return undefined;
    for (const node of page.nodes.filter(({ block, id }) => block && within.includes(id))) {
      const trail = [...above, { pageIndex, page, node }];
      const [path, inner] = [withinOf(trail), definitionIndex(document, node.block)];
      if (path === within && inner === target) return trail;
      const found = within.startsWith(`${path}/`) && descend(trail, inner);
      if (found) return found;
    }
    return undefined;
  }
  const top = Number.parseInt(within, 10);
  return (!document.pages[top]?.block && descend([], top)) || [];
}

/** The first of the instances of a block that run. */
export function trailsTo(document: ProjectDocument, block: string): Trail[] {
  const known = new Map<string, Trail[]>();
  function find(name: string): Trail[] {
    const found = known.get(name);
    if (found) return found;
    known.set(name, []); // ends the search in a block that holds itself
    const trails: Trail[] = [];
    for (const use of usesOf(document, name))
      for (const above of use.page.block ? find(use.page.name) : [[]])
        if (trails.length < mostTrails) trails.push([...above, use]);
    known.set(name, trails);
    return trails;
  }
  return find(block);
}

export function showTrail(trail: Trail) {
  const { document, showPage } = useDocument.getState();
  if (document) showPage(definitionIndex(document, trail.at(-1)?.node.block), withinOf(trail));
}

/** Opens an instance on the open page. From a definition that shows no instance, it leads to the inner definition. */
export function openInstance(node: Node) {
  const { document, pageIndex, within, showPage } = useDocument.getState();
  const page = document?.pages[pageIndex];
  if (!page) return;
  const above = trailOf(document, pageIndex, within);
  if (page.block && above.length === 0) showPage(definitionIndex(document, node.block));
  else showTrail([...above, { pageIndex, page, node }]);
}
