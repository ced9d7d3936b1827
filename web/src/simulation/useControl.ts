import { notifications } from "@mantine/notifications";
import type { Schemas } from "../api/client";
import { useErrorText } from "../api/errorText";
import { useLive } from "../live/store";
import { control } from "./session";

/** Gives the function that sends a command to the simulation, and tells the user where it fails. */
export function useControl(): (command: Schemas["SimulationControl"]) => void {
  const errorText = useErrorText();
  const id = useLive((live) => live.simulation);
  return (command) => {
    if (id)
      control(id, command).catch((error) => notifications.show({ color: "red", message: errorText(error) }));
  };
}
