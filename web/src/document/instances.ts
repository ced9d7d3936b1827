import type { ProjectDocument } from "../api/client";

export function usedInstances(document: ProjectDocument, block: string): Set<number> {
  const used = new Set<number>();
  for (const page of document.pages) {
    for (const node of page.nodes)
      if (node.block === block && node.instance !== undefined) used.add(node.instance);
  }
  return used;
}

/** The numbers that no instance of a block has, lowest first. */
export function* freeInstances(document: ProjectDocument, block: string): Generator<number, never> {
  const used = usedInstances(document, block);
  for (let instance = 0; ; instance++) if (!used.has(instance)) yield instance;
}
