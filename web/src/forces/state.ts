import { create } from "zustand";
import type { Library, Schemas } from "../api/client";
import { parseAddress } from "../document/addresses";
import { isChannel } from "../document/pins";
import { type Live, useLive } from "../live/store";

export type Force = Schemas["Force"];
export type Mode = Schemas["ModeChange"]["mode"];

/** A cell that the user may ask to force. */
export interface Cell {
  name: string;
  label: string;
  isBool: boolean;
}

/** The cell whose dialog is open. */
export const useForcing = create<{ cell?: Cell }>(() => ({}));

/** The forces that reach an address: its own, its word's, or those on its bits. */
export function forcesOn({ test, link }: Live, address: string | undefined): Force[] {
  if (!test || !address || link !== "up") return [];
  const name = address.toUpperCase();
  return test.forces.filter(
    (force) => force.name === name || name.startsWith(`${force.name}.`) || force.name.startsWith(`${name}.`),
  );
}

export const useIsForced = (address: string | undefined) =>
  useLive((live) => forcesOn(live, address).length > 0);

/** Whether a request can reach a real device whose values are on show. */
export const canForce = ({ online, link, simulation }: Live) => online && link === "up" && !simulation;

export function isForcible(library: Library, name: string): boolean {
  const address = parseAddress(library, name);
  return !!address && !["setting", "link"].includes(address.area.role) && !isChannel(address.type);
}
