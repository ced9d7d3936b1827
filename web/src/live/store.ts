import { create } from "zustand";
import type { Schemas } from "../api/client";
import { ValueTable } from "./values";

export type Device = Schemas["Device"];
export type DeviceStatus = Schemas["DeviceStatus"];

/** The server's link to the chosen device; "noServer" where the server itself is silent. */
export type LinkState = Schemas["DeviceMessage"]["link"] | "noServer";

export type LiveState = "offline" | "connecting" | "live" | "stale" | "different";

/** The mode and forces of a device in test mode. `at` is set where they are only what was last heard. */
export type TestState = Omit<Schemas["TestState"], "at"> & { at?: string };

export interface Live {
  /** The chosen device. */
  device?: Device;
  /** The id of the simulation that stands in for the device. */
  simulation?: string;
  /** The user wants live values. */
  online: boolean;
  link: LinkState;
  /** Why the link is down. */
  cause: string;
  /** As last heard; it outlives the link. */
  status?: DeviceStatus;
  /** Absent in normal mode. It outlives the link too. */
  test?: TestState;
  /** When the link was lost, while the value table still holds what came before. */
  staleSince?: number;
  /** Why the device gives no value for a name. */
  refused: ReadonlyMap<string, string>;
}

export const initialLive: Live = {
  device: undefined,
  simulation: undefined,
  online: false,
  link: "idle",
  cause: "",
  status: undefined,
  test: undefined,
  staleSince: undefined,
  refused: new Map(),
};

export const useLive = create<Live>(() => initialLive);

/** Always holds values of the program in `useLive`'s status, and of no other. */
export const liveValues = new ValueTable();

/** An empty device and a drawing with errors both have no checksum, and are not the same program. */
export function runsDrawing(program: string | undefined, checksum: string | undefined): boolean {
  return Boolean(program) && program === checksum;
}

export function setOnline(online: boolean): void {
  useLive.setState({ online, staleSince: undefined });
}

/** `checksum` is that of the open drawing: empty if it has errors, undefined until it is compiled. */
export function liveState(live: Live, checksum: string | undefined): LiveState {
  if (!live.online) return "offline";
  if (live.staleSince !== undefined) return "stale";
  if (live.link !== "up" || checksum === undefined) return "connecting";
  return runsDrawing(live.status?.program, checksum) ? "live" : "different";
}
