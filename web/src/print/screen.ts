import { IconPrinter } from "@tabler/icons-react";
import type { AppScreen } from "../app/screens";
import i18next from "../i18n";
import { useProjectIsOpen } from "../projects/WithProject";
import { PrintScreen } from "./PrintScreen";

export const screen: AppScreen = {
  name: "print",
  order: 14,
  title: () => i18next.t("print:title"),
  Icon: IconPrinter,
  Screen: PrintScreen,
  useOffered: useProjectIsOpen,
};
