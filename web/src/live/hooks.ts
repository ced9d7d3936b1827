import { useCallback, useSyncExternalStore } from "react";
import { useCompilation } from "../document/compilation";
import { type LiveState, liveState, liveValues, runsDrawing, useLive } from "./store";
import type { LiveValue } from "./values";

export function useLiveState(): LiveState {
  const checksum = useCompilation((compilation) => compilation.result?.checksum);
  return useLive((live) => liveState(live, checksum));
}

/** The value of a label, address or block output in whichever program the device runs. */
export function useDeviceValue(name: string | undefined): LiveValue | undefined {
  const subscribe = useCallback(
    (changed: () => void) => (name ? liveValues.watch(name, changed) : () => {}),
    [name],
  );
  return useSyncExternalStore(subscribe, () => (name ? liveValues.get(name) : undefined));
}

/** The value at a probe of the open drawing, only while the device runs that very drawing. */
export function useLiveValue(probe: string | undefined): LiveValue | undefined {
  const program = useLive((live) => (live.online ? live.status?.program : undefined));
  const running = useCompilation(({ result }) => runsDrawing(program, result?.checksum));
  // Between an edit and its compilation the probes may belong to other wires.
  const shown = useCompilation(({ current }) => running && current);
  const value = useDeviceValue(running ? probe : undefined);
  return shown ? value : undefined;
}
