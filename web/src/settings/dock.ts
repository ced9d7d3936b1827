import type { DockPanel } from "../editor/dockState";
import i18next from "../i18n";
import { SettingsPanel } from "./SettingsPanel";

export const panel: DockPanel = {
  name: "settings",
  order: 50,
  title: () => i18next.t("settings:tab"),
  Panel: SettingsPanel,
};
