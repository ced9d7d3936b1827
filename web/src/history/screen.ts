import { IconHistory } from "@tabler/icons-react";
import type { AppScreen } from "../app/screens";
import i18next from "../i18n";
import { useProjectIsOpen } from "../projects/WithProject";
import { HistoryScreen } from "./HistoryScreen";

export const screen: AppScreen = {
  name: "history",
  order: 12,
  title: () => i18next.t("history:title"),
  Icon: IconHistory,
  Screen: HistoryScreen,
  useOffered: useProjectIsOpen,
};
