import type { DockPanel } from "../editor/dockState";
import i18next from "../i18n";
import { interfaceTab } from "./commands";
import { InterfacePanel } from "./InterfacePanel";

export const panel: DockPanel = {
  name: interfaceTab,
  order: 15,
  title: () => i18next.t("userblocks:table.tab"),
  Panel: InterfacePanel,
  onlyForDefinitions: true,
};
