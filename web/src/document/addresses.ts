import type { Area, Library, ProjectDocument, Signal } from "../api/client";

export const wordBits = 32;

export interface Address {
  /** In its standard form: BI0.1. */
  text: string;
  area: Area;
  /** Empty where the cell takes the type of what is stored in it. */
  type: string;
  label: string;
  writable: boolean;
}

export function addressIn(area: Area, index: number, bit?: number): Address {
  const word = `${area.name}${index}`;
  const text = bit === undefined ? word : `${word}.${bit}`;
  const own = area.cells[text];
  const { type, writable } = own ?? area.cells[word] ?? area;
  return { text, area, type: bit === undefined ? type : "BOOL", label: own?.label ?? "", writable };
}

export function parseAddress(library: Library, text: string): Address | undefined {
  const [, name, indexText, bitText] = /^(\w*[A-Z_])(\d+)(?:\.(\d+))?$/.exec(text.trim().toUpperCase()) ?? [];
  const area = library.areas.find((candidate) => candidate.name === name);
  const index = Number(indexText);
  if (!area || index < area.first || index >= area.first + area.size) return undefined;
  if (bitText === undefined) return addressIn(area, index);
  return area.bits && Number(bitText) < wordBits ? addressIn(area, index, Number(bitText)) : undefined;
}

/** The type that reading an address gives, or "" where only the compiler can tell. */
export function addressType(library: Library, document: ProjectDocument, text: string): string {
  const address = parseAddress(library, text);
  if (!address) return "";
  const isDuration = /^T(IME)?#|\d\s*(d|h|m|[mµun]?s)$/i.test(document.parameters?.[address.text] ?? "");
  return address.area.role === "setting" && address.type === "REAL" && isDuration ? "TIME" : address.type;
}

const signalIndexes = new WeakMap<readonly Signal[], Map<string, Signal>>();

export function findSignal(document: ProjectDocument | undefined, address: string): Signal | undefined {
  const signals = document?.signals;
  if (!signals) return undefined;
  const index = signalIndexes.get(signals) ?? new Map(signals.map((signal) => [signal.address, signal]));
  signalIndexes.set(signals, index);
  return index.get(address);
}

/** The project's label for an address, else the library's. */
export function labelOf(library: Library, document: ProjectDocument | undefined, address: string): string {
  return findSignal(document, address)?.label || parseAddress(library, address)?.label || "";
}

/** A cell that may be written is, the first time it is placed. It has one writer, so after that it is read. */
export function usualDirection(document: ProjectDocument, address: Address): "read" | "write" {
  const written = document.pages.some((page) => page.nodes.some((node) => node.write === address.text));
  return address.writable && !written ? "write" : "read";
}
