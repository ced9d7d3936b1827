import type { DockPanel } from "../editor/dockState";
import i18next from "../i18n";
import { StepPanel } from "./StepPanel";

export const panel: DockPanel = {
  name: "steps",
  order: 20,
  title: () => i18next.t("code:tab"),
  Panel: StepPanel,
};
