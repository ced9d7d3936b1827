import type { DockPanel } from "../editor/dockState";
import i18next from "../i18n";
import { BudgetBadge, BudgetPanel } from "./Budget";

export const panel: DockPanel = {
  name: "budget",
  order: 70,
  title: () => i18next.t("libraries:budget.tab"),
  Panel: BudgetPanel,
  Badge: BudgetBadge,
};
