import { IconListSearch } from "@tabler/icons-react";
import type { CanvasCommand } from "../canvas/command";
import { showInDock } from "../editor/dockState";
import i18next from "../i18n";
import { signalOf } from "./references";

export const commands: CanvasCommand[] = [
  {
    name: "references",
    order: 700,
    title: () => i18next.t("signals:references.title"),
    icon: IconListSearch,
    keys: ["Shift+F12"],
    places: ["menu"],
    readOnly: true,
    applies: ({ library, page, pageIndex, nodes }) =>
      nodes.length === 1 && nodes.some((node) => signalOf(library, page, pageIndex, node)),
    run: () => showInDock("references"),
  },
];
