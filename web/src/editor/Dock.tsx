import { Tabs } from "@mantine/core";
import { IconChevronDown, IconChevronUp } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { useTranslation } from "react-i18next";
import { useDocument } from "../document/store";
import { Guard } from "../ui/Guard";
import { IconButton } from "../ui/IconButton";
import { Split } from "../ui/Split";
import { type DockPanel, showInDock, useDock } from "./dockState";

const panels = Object.values(
  import.meta.glob<DockPanel>("../*/dock.ts", { eager: true, import: "panel" }),
).toSorted((a, b) => a.order - b.order);

const barHeight = 30;

/** Puts the tabbed panels under the drawing. */
export function Dock({ children }: { children: ReactNode }) {
  const { t } = useTranslation("editor");
  const open = useDock((dock) => dock.open);
  return (
    <Split
      name="dock"
      label={t("resize.dock")}
      side="below"
      size={216}
      min={110}
      fixed={open ? undefined : barHeight}
      panel={<DockTabs />}
    >
      {children}
    </Split>
  );
}

function DockTabs() {
  const { t } = useTranslation("editor");
  const { tab: wanted, open } = useDock();
  const inDefinition = useDocument(({ document, pageIndex }) => Boolean(document?.pages[pageIndex]?.block));
  const offered = panels.filter(({ onlyForDefinitions }) => inDefinition || !onlyForDefinitions);
  const tab = (offered.find(({ name }) => name === wanted) ?? offered[0])?.name;
  return (
    <Tabs
      className="panel dock"
      value={open ? tab : null}
      onChange={(name) => name && showInDock(name)}
      keepMounted={false}
    >
      <div className="dock-bar">
        <Tabs.List>
          {offered.map(({ name, title, Badge }) => (
            <Tabs.Tab key={name} value={name}>
              {title()}
              {Badge && <Badge />}
            </Tabs.Tab>
          ))}
        </Tabs.List>
        <IconButton
          label={t(open ? "dock.hide" : "dock.show")}
          icon={open ? IconChevronDown : IconChevronUp}
          onClick={() => useDock.setState({ open: !open })}
        />
      </div>
      {offered.map(({ name, Panel }) => (
        <Tabs.Panel key={name} value={name} className="panel dock-panel">
          <Guard>
            <Panel />
          </Guard>
        </Tabs.Panel>
      ))}
    </Tabs>
  );
}
