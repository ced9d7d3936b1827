import type { Page, ProjectDocument } from "../api/client";

/** The pages that share instance numbers and connector names with a page: a definition has its own. */
export function scopeOf(document: ProjectDocument, page: Page): Page[] {
  return page.block ? [page] : document.pages.filter(({ block }) => !block);
}

/** The numbers that are taken as seen from a page, or without one, anywhere. */
export function usedInstances(document: ProjectDocument, block: string, from?: Page): Set<number> {
  const used = new Set<number>();
  for (const page of from ? scopeOf(document, from) : document.pages) {
    for (const node of page.nodes)
      if (node.block === block && node.instance !== undefined) used.add(node.instance);
  }
  return used;
}

/** The numbers that no instance of a block has, lowest first. */
export function freeInstances(document: ProjectDocument, block: string, from?: Page) {
  return numbersBesides(usedInstances(document, block, from));
}

export function* numbersBesides(used: ReadonlySet<number>): Generator<number, never> {
  for (let instance = 0; ; instance++) if (!used.has(instance)) yield instance;
}
