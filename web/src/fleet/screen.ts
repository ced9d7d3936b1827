import { IconServer2 } from "@tabler/icons-react";
import type { AppScreen } from "../app/screens";
import i18next from "../i18n";
import { FleetScreen } from "./FleetScreen";

export const screen: AppScreen = {
  name: "devices",
  order: 18,
  title: () => i18next.t("fleet:title"),
  Icon: IconServer2,
  Screen: FleetScreen,
};
