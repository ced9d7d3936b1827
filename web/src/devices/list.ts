import { useLocalStorage } from "@mantine/hooks";
import { useQuery, useQueryClient } from "@tanstack/react-query";
import { api, unwrap } from "../api/client";
import { useBenchBays } from "../bench/requests";
import { useDocument } from "../document/store";

const devicesKey = ["devices"];

const choiceKey = (projectId: string | undefined) => `baylogic.device.${projectId}`;

/** Chooses the device of a project that is not open yet. */
export function chooseDeviceFor(projectId: string, deviceId: string): void {
  localStorage.setItem(choiceKey(projectId), JSON.stringify(deviceId));
}

export function useRefreshDevices(): () => Promise<void> {
  const queries = useQueryClient();
  return () => queries.invalidateQueries({ queryKey: devicesKey });
}

/**
 * The device list and the one chosen for the open project. With no choice made, a bench's project
 * takes its own relay, and any other the sole device that is on no bench. Among several none is
 * guessed, and a chosen one that is gone is not replaced by another.
 */
export function useDevices() {
  const projectId = useDocument((state) => state.projectId);
  const list = useQuery({ queryKey: devicesKey, queryFn: () => unwrap(api.GET("/devices")) });
  const [chosenId, choose] = useLocalStorage<string | undefined>({
    key: choiceKey(projectId),
    getInitialValueInEffect: false,
    sync: false,
  });
  const devices = list.data ?? [];
  const { bays, loaded } = useBenchBays();
  const free = devices.filter(({ id }) => !bays.some(({ deviceId }) => deviceId === id));
  const sole = loaded && free.length === 1 ? free[0] : undefined;
  const wantedId = chosenId ?? bays.find((bay) => bay.projectId === projectId)?.deviceId ?? sole?.id;
  const device = devices.find(({ id }) => id === wantedId);
  return { devices, device, choose, loaded: loaded && !list.isPending };
}
