import { Menu } from "@mantine/core";
import { Fragment } from "react";
import { useTranslation } from "react-i18next";
import { useDocument } from "../document/store";
import { IconButton } from "../ui/IconButton";
import type { CanvasCommand } from "./command";
import { canRun, commandContext, runFirst } from "./context";
import { focusCanvas, useOverlay } from "./overlay";
import { commandsIn, keyText, startsGroup } from "./registry";

function useCommandContext() {
  useDocument((state) => state.selection);
  useDocument((state) => state.document);
  return commandContext();
}

export function Toolbar() {
  const { t } = useTranslation("canvas");
  const context = useCommandContext();
  const listed = commandsIn("toolbar");
  return (
    <div className="canvas-tools" role="toolbar" aria-label={t("tools")}>
      {listed.map((command, index) => (
        <Fragment key={command.name}>
          {startsGroup(listed, index) && <span className="canvas-tools-gap" />}
          <Tool command={command} disabled={!canRun(command, context)} />
        </Fragment>
      ))}
    </div>
  );
}

const useNoSwitch = () => undefined;

function Tool({ command, disabled }: { command: CanvasCommand; disabled: boolean }) {
  const { usePressed = useNoSwitch, keys: [key] = [] } = command;
  const label = command.title() + (key ? ` (${keyText(key)})` : "");
  return (
    <IconButton
      label={label}
      icon={command.icon}
      pressed={usePressed()}
      disabled={disabled}
      onClick={() => runFirst([command])}
    />
  );
}

export function ContextMenu() {
  const at = useOverlay((overlay) => overlay.menu);
  return at ? <OpenMenu key={`${at.x} ${at.y}`} {...at} /> : null;
}

function close() {
  useOverlay.setState({ menu: undefined });
  focusCanvas();
}

function OpenMenu({ x, y }: { x: number; y: number }) {
  const { t } = useTranslation("canvas");
  const context = useCommandContext();
  const listed = commandsIn("menu").filter((command) => canRun(command, context));
  if (listed.length === 0) return null;
  return (
    <Menu
      opened
      onClose={close}
      closeOnItemClick={false}
      returnFocus={false}
      position="right-start"
      offset={2}
      transitionProps={{ duration: 0 }}
    >
      <Menu.Target>
        <button
          type="button"
          className="canvas-menu-anchor"
          tabIndex={-1}
          aria-label={t("menu")}
          style={{ left: x, top: y }}
        />
      </Menu.Target>
      <Menu.Dropdown className="canvas-menu">
        {listed.map((command, index) => (
          <Fragment key={command.name}>
            {startsGroup(listed, index) && <Menu.Divider />}
            <Menu.Item
              leftSection={<command.icon size={15} stroke={1.75} />}
              rightSection={<span className="quiet">{keyText(command.keys?.[0] ?? "")}</span>}
              onClick={() => {
                close();
                runFirst([command]);
              }}
            >
              {command.title()}
            </Menu.Item>
          </Fragment>
        ))}
      </Menu.Dropdown>
    </Menu>
  );
}
