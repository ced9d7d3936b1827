import { IconListNumbers, IconWand } from "@tabler/icons-react";
import type { CanvasCommand } from "../canvas/command";
import { isStandard } from "../document/standard";
import i18next from "../i18n";
import { useOrderShown } from "./OrderNumbers";
import { tidy } from "./tidy";

export const commands: CanvasCommand[] = [
  {
    name: "tidy",
    order: 500,
    title: () => i18next.t("tidy:tidy"),
    icon: IconWand,
    keys: ["Ctrl+Shift+L"],
    places: ["toolbar", "menu"],
    applies: ({ page }) => page.nodes.length > 0,
    run: tidy,
  },
  {
    name: "order",
    order: 510,
    title: () => i18next.t("tidy:order"),
    icon: IconListNumbers,
    keys: ["Ctrl+Shift+E"],
    places: ["toolbar"],
    readOnly: true,
    applies: ({ pageIndex }) => !isStandard(pageIndex),
    usePressed: () => useOrderShown(),
    run: () => useOrderShown.setState((shown) => !shown, true),
  },
];
