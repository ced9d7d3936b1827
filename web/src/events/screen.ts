import { IconListDetails } from "@tabler/icons-react";
import type { AppScreen } from "../app/screens";
import i18next from "../i18n";
import { EventsScreen } from "./EventsScreen";

export const screen: AppScreen = {
  name: "events",
  order: 20,
  title: () => i18next.t("events:title"),
  Icon: IconListDetails,
  Screen: EventsScreen,
};
