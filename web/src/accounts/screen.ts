import { IconUsers } from "@tabler/icons-react";
import type { AppScreen } from "../app/screens";
import i18next from "../i18n";
import { AccountsScreen } from "./AccountsScreen";

export const screen: AppScreen = {
  name: "accounts",
  order: 90,
  title: () => i18next.t("accounts:title"),
  Icon: IconUsers,
  Screen: AccountsScreen,
};
