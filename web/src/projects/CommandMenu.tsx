import { Menu } from "@mantine/core";
import { notifications } from "@mantine/notifications";
import { type ReactNode, useState } from "react";
import { useErrorText } from "../api/errorText";
import { useMay } from "../login/roles";
import { type ProjectCommand, projectCommands } from "./commands";

interface Props {
  menu: ProjectCommand["menu"];
  /** The button that opens the menu. */
  children: ReactNode;
  onDialogClosed?(): void;
}

export function CommandMenu({ menu, children, onDialogClosed }: Props) {
  const errorText = useErrorText();
  const mayChange = useMay("engineer");
  const [chosen, setChosen] = useState<ProjectCommand>();

  async function choose(command: ProjectCommand) {
    setChosen(command);
    try {
      await command.run?.();
    } catch (failure) {
      notifications.show({ color: "red", title: command.title(), message: errorText(failure) });
    }
  }

  function closeDialog() {
    setChosen(undefined);
    onDialogClosed?.();
  }

  return (
    <>
      <Menu position="bottom-start" returnFocus={false}>
        <Menu.Target>{children}</Menu.Target>
        <Menu.Dropdown>
          {projectCommands
            .filter((command) => command.menu === menu)
            .map((command) => (
              <Menu.Item
                key={command.name}
                disabled={command.changes && !mayChange}
                leftSection={<command.Icon size={14} />}
                onClick={() => choose(command)}
              >
                {command.title()}
              </Menu.Item>
            ))}
        </Menu.Dropdown>
      </Menu>
      {chosen?.Dialog && <chosen.Dialog onClose={closeDialog} />}
    </>
  );
}
