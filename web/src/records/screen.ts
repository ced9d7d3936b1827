import { IconWaveSine } from "@tabler/icons-react";
import type { AppScreen } from "../app/screens";
import i18next from "../i18n";
import { RecordsScreen } from "./RecordsScreen";

export const screen: AppScreen = {
  name: "records",
  order: 30,
  title: () => i18next.t("records:title"),
  Icon: IconWaveSine,
  Screen: RecordsScreen,
};
