import { api, at, unwrap } from "../api/client";
import { useLive } from "../live/store";
import { showFailure } from "./Failure";
import type { Force, Mode } from "./state";

const device = () => at(useLive.getState().device?.id ?? "");

export function changeMode(mode: Mode) {
  return unwrap(api.PUT("/devices/{id}/mode", { ...device(), body: { mode } }));
}

// The mark keeps a label that is spelt like the address from being taken for it.
const exact = (address: string) => `%${address}`;

export function force(program: string | undefined, address: string, value: string) {
  const body = { program, values: [{ name: exact(address), value }] };
  return unwrap(api.PATCH("/devices/{id}/forces", { ...device(), body }));
}

async function sendRelease(names: string[]): Promise<void> {
  try {
    await unwrap(api.POST("/devices/{id}/forces/release", { ...device(), body: { names } }));
  } catch (error) {
    showFailure(error);
  }
}

export async function release(forces: readonly Force[]): Promise<void> {
  // To the device, no names mean all.
  if (forces.length > 0) await sendRelease(forces.map(({ name }) => exact(name)));
}

export const releaseAll = () => sendRelease([]);
