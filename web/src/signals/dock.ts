import type { DockPanel } from "../editor/dockState";
import i18next from "../i18n";
import { ReferencePanel } from "./ReferencePanel";

export const panel: DockPanel = {
  name: "references",
  order: 25,
  title: () => i18next.t("signals:references.title"),
  Panel: ReferencePanel,
};
