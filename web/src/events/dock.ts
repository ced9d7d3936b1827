import type { DockPanel } from "../editor/dockState";
import i18next from "../i18n";
import { RecordingPanel } from "./RecordingPanel";

export const panel: DockPanel = {
  name: "recording",
  order: 60,
  title: () => i18next.t("events:setup.tab"),
  Panel: RecordingPanel,
};
