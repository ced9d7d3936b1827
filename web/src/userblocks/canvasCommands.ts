import { IconBoxMargin, IconZoomScan } from "@tabler/icons-react";
import type { CanvasCommand } from "../canvas/command";
import { definitionIndex } from "../document/definitions";
import i18next from "../i18n";
import { useMaking } from "./MakeDialog";
import { openInstance } from "./trail";

export const commands: CanvasCommand[] = [
  {
    name: "makeBlock",
    order: 600,
    title: () => i18next.t("userblocks:make.command"),
    icon: IconBoxMargin,
    keys: ["Ctrl+G"],
    places: ["toolbar", "menu"],
    applies: ({ nodes }) => nodes.some(({ block }) => block),
    run: (context) => useMaking.setState({ context }),
  },
  {
    name: "openBlock",
    order: 610,
    title: () => i18next.t("userblocks:open"),
    icon: IconZoomScan,
    keys: ["Ctrl+Enter"],
    places: ["menu", "doubleClick"],
    readOnly: true,
    applies: ({ document, nodes }) => nodes.length === 1 && definitionIndex(document, nodes[0]?.block) >= 0,
    run: ({ nodes: [node] }) => node && openInstance(node),
  },
];
