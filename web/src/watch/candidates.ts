import type { Library, ProjectDocument } from "../api/client";
import { addressType, labelOf, parseAddress } from "../document/addresses";
import { userGroup } from "../document/definitions";
import { findBlock, instanceName, pinsOf } from "../document/pins";

/** Something in a project that can be watched. */
export interface Candidate {
  name: string;
  label: string;
  type: string;
}

function signal(library: Library, document: ProjectDocument, address: string): Candidate {
  const name = parseAddress(library, address)?.text ?? address;
  return { name, label: labelOf(library, document, name), type: addressType(library, document, name) };
}

/** The project's signals, block outputs and opened settings. */
export function candidatesOf(library: Library, document: ProjectDocument): Candidate[] {
  const found = new Map<string, Candidate>();
  const add = (candidate: Candidate) => found.has(candidate.name) || found.set(candidate.name, candidate);
  const nodes = document.pages.flatMap((page) => (page.block ? [] : page.nodes));
  for (const { read, write } of nodes) {
    const address = read ?? write;
    if (address) add(signal(library, document, address));
  }
  for (const { address } of document.signals ?? []) add(signal(library, document, address));
  for (const node of nodes) {
    // A device knows a user-defined block only by what it is made of.
    const instance = findBlock(library, node.block)?.group !== userGroup && instanceName(node);
    for (const pin of instance ? pinsOf(library, node).outputs : []) {
      add({ name: `${instance}.${pin.name}`, label: "", type: pin.types[0] ?? "" });
    }
  }
  for (const { target, label } of document.settings ?? []) {
    const known = found.get(target) ?? signal(library, document, target);
    found.set(target, { ...known, label: known.label || label || "" });
  }
  return [...found.values()];
}

/** What a typed name stands for. A label wins over an address; a name that we do not know is left to the device. */
export function resolve(
  library: Library,
  document: ProjectDocument,
  candidates: Candidate[],
  text: string,
): Candidate {
  const typed = text.trim().toUpperCase();
  return (
    candidates.find(({ label }) => label.toUpperCase() === typed) ??
    candidates.find(({ name }) => name.toUpperCase() === typed) ??
    signal(library, document, text.trim())
  );
}
