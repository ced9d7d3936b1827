import { useLocalStorage } from "@mantine/hooks";
import { useQuery, useQueryClient } from "@tanstack/react-query";
import { api, unwrap } from "../api/client";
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
 * The device list and the one chosen for the open project. With no choice made, a sole device is
 * taken; among several none is guessed, and a chosen one that is gone is not replaced by another.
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
  const sole = devices.length === 1 ? devices[0] : undefined;
  const device = chosenId ? devices.find(({ id }) => id === chosenId) : sole;
  return { devices, device, choose, loaded: !list.isPending };
}
