import { IconClipboardList } from "@tabler/icons-react";
import type { AppScreen } from "../app/screens";
import i18next from "../i18n";
import { AuditScreen } from "./AuditScreen";

export const screen: AppScreen = {
  name: "audit",
  order: 35,
  title: () => i18next.t("audit:title"),
  Icon: IconClipboardList,
  Screen: AuditScreen,
};
