import type { DockPanel } from "../editor/dockState";
import i18next from "../i18n";
import { ProblemCounts, ProblemsPanel } from "./ProblemsPanel";

export const panel: DockPanel = {
  name: "problems",
  order: 10,
  title: () => i18next.t("problems:tab"),
  Panel: ProblemsPanel,
  Badge: ProblemCounts,
};
