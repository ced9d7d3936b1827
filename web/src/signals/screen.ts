import { IconTable } from "@tabler/icons-react";
import type { AppScreen } from "../app/screens";
import { useDocument } from "../document/store";
import i18next from "../i18n";
import { SignalsScreen } from "./SignalsScreen";

export const screen: AppScreen = {
  name: "signals",
  order: 5,
  title: () => i18next.t("signals:title"),
  Icon: IconTable,
  Screen: SignalsScreen,
  useOffered: () => useDocument(({ projectId }) => projectId !== undefined),
};
