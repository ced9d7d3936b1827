import type { DockPanel } from "../editor/dockState";
import i18next from "../i18n";
import { TestSetPanel } from "./TestSetPanel";

export const panel: DockPanel = {
  name: "testSet",
  order: 40,
  title: () => i18next.t("testset:tab"),
  Panel: TestSetPanel,
};
