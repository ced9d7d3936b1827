import type { Library, ProjectDocument } from "../api/client";
import { parseAddress } from "../document/addresses";
import { nameKey, sameName } from "../document/definitions";
import { findBlock } from "../document/pins";

export type NameFault = "missing" | "malformed" | "taken" | "address";

function formFault(name: string): NameFault | undefined {
  if (!name) return "missing";
  return /^[\p{L}_][\p{L}\p{N}_]*$/u.test(name) && !/^(TRUE|FALSE)$/i.test(name) ? undefined : "malformed";
}

/** `own` is the name that the block has now. */
export function blockNameFault(library: Library, document: ProjectDocument, name: string, own = "") {
  const taken = findBlock(library, name) || document.pages.some((page) => sameName(page.name, name));
  return formFault(name) ?? (taken && !sameName(name, own) ? "taken" : undefined);
}

/** A variable named like an address would hide that address inside the block. */
export function variableNameFault(library: Library, others: readonly string[], name: string) {
  if (parseAddress(library, name)) return "address";
  return formFault(name) ?? (others.some((other) => sameName(other, name)) ? "taken" : undefined);
}

export function firstFree(nameFor: (number: number) => string, fault: (name: string) => unknown): string {
  let number = 1;
  while (fault(nameFor(number))) number++;
  return nameFor(number);
}

/** Gives a function that turns any text into a variable's name, and never gives one name twice. */
export function variableNamer(library: Library): (text: string) => string {
  const given = new Set<string>();
  const lastNumber = new Map<string, number>();
  return (text) => {
    const words = text.match(/[\p{L}\p{N}]+/gu)?.join("_") ?? "Pin";
    const stem = variableNameFault(library, [], words) ? `_${words}` : words;
    const before = lastNumber.get(stem) ?? 0;
    const nameFor = (number: number) => (before + number === 1 ? stem : `${stem}_${before + number}`);
    const name = firstFree(nameFor, (tried) => given.has(nameKey(tried)) || parseAddress(library, tried));
    given.add(nameKey(name));
    lastNumber.set(stem, before + 1);
    return name;
  };
}
