import type { DockPanel } from "../editor/dockState";
import i18next from "../i18n";
import { ForcesPanel } from "./ForcesPanel";

export const panel: DockPanel = {
  name: "forces",
  order: 35,
  title: () => i18next.t("forces:tab"),
  Panel: ForcesPanel,
};
