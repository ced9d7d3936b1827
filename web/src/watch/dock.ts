import type { DockPanel } from "../editor/dockState";
import i18next from "../i18n";
import { WatchPanel } from "./WatchPanel";

export const panel: DockPanel = {
  name: "watch",
  order: 30,
  title: () => i18next.t("watch:tab"),
  Panel: WatchPanel,
};
