import { IconFileTypeSvg } from "@tabler/icons-react";
import type { CanvasCommand } from "../canvas/command";
import i18next from "../i18n";
import { exportOpenPage } from "./projectMenu";

export const commands: CanvasCommand[] = [
  {
    name: "svg",
    order: 800,
    title: () => i18next.t("print:svg"),
    icon: IconFileTypeSvg,
    places: ["menu"],
    readOnly: true,
    applies: ({ nodes }) => nodes.length === 0,
    run: exportOpenPage,
  },
];
