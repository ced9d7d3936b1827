// The one place where a panel's request takes its way: to the device, or to the simulation.
import { api, at, type Schemas, unwrap } from "../api/client";

/** The device or simulation, and the program, that a panel works on. */
export interface Target {
  id: string;
  simulated: boolean;
  program: string;
  /** Whether requests can be sent now. */
  up: boolean;
}

const routeOf = (target: Target) => (target.simulated ? "/simulations/{id}" : "/devices/{id}");

export function listInputs(target: Target) {
  return unwrap(api.GET(`${routeOf(target)}/inputs`, at(target.id)));
}

/** Sets all the inputs before one scan, or none. */
export async function driveInputs(target: Target, inputs: Record<string, string>): Promise<void> {
  const values = Object.entries(inputs).map(([name, value]) => ({ name, value }));
  const body = { program: target.program, values };
  await unwrap(api.PATCH(`${routeOf(target)}/inputs`, { ...at(target.id), body }));
}

export async function pulseInput(target: Target, name: string, level: boolean): Promise<void> {
  const [value, back] = level ? ["1", "0"] : ["0", "1"];
  if (target.simulated) {
    // Its time may stand still between two requests, so the simulation ends the pulse itself.
    const body = { program: target.program, values: [{ name, value }] };
    await unwrap(api.POST("/simulations/{id}/pulse", { ...at(target.id), body }));
    return;
  }
  await driveInputs(target, { [name]: value });
  await driveInputs(target, { [name]: back });
}

export function listSettings(target: Target) {
  return unwrap(api.GET(`${routeOf(target)}/settings`, at(target.id)));
}

export function changeSettings(target: Target, body: Schemas["ValueChange"]) {
  return unwrap(api.PATCH(`${routeOf(target)}/settings`, { ...at(target.id), body }));
}
