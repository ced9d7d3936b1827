import { IconBolt } from "@tabler/icons-react";
import type { AppScreen } from "../app/screens";
import i18next from "../i18n";
import { BenchScreen } from "./BenchScreen";
import { useBenchBays } from "./requests";

export const screen: AppScreen = {
  name: "bench",
  order: 5,
  title: () => i18next.t("bench:title"),
  Icon: IconBolt,
  Screen: BenchScreen,
  useOffered: () => useBenchBays().bays.length > 0,
};
