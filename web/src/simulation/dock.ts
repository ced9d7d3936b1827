import type { DockPanel } from "../editor/dockState";
import i18next from "../i18n";
import { SimulationPanel } from "./SimulationPanel";

export const panel: DockPanel = {
  name: "simulation",
  order: 55,
  title: () => i18next.t("simulation:tab"),
  Panel: SimulationPanel,
};
