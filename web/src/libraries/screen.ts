import { IconBooks } from "@tabler/icons-react";
import type { AppScreen } from "../app/screens";
import i18next from "../i18n";
import { LibrariesScreen } from "./LibrariesScreen";

export const screen: AppScreen = {
  name: "libraries",
  order: 50,
  title: () => i18next.t("libraries:title"),
  Icon: IconBooks,
  Screen: LibrariesScreen,
};
