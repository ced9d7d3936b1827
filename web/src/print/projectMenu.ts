import { IconFileTypeSvg, IconPrinter } from "@tabler/icons-react";
import { showScreen } from "../app/navigation";
import { useLibraryStore } from "../document/library";
import { isStandard, standardIndex } from "../document/standard";
import { useDocument } from "../document/store";
import i18next from "../i18n";
import type { ProjectCommand } from "../projects/commands";
import { fileName, saveFile } from "../projects/saveFile";
import { drawingOf } from "../sheet/drawing";
import { standardSource } from "../sheet/standard";
import { svgFile } from "../sheet/svgFile";

export function exportOpenPage() {
  const { document, pageIndex } = useDocument.getState();
  const { library } = useLibraryStore.getState();
  if (!document || !library) return;
  const source = isStandard(pageIndex) ? standardSource({ library, document }) : { library, document };
  const page = source?.document.pages[isStandard(pageIndex) ? standardIndex(pageIndex) : pageIndex];
  if (source && page)
    saveFile(fileName(`${document.name} - ${page.name}`, "svg"), svgFile(drawingOf(source, page)));
}

export const commands: ProjectCommand[] = [
  {
    name: "print",
    order: 20,
    menu: "project",
    title: () => i18next.t("print:command"),
    Icon: IconPrinter,
    run: () => showScreen("print"),
  },
  {
    name: "svg",
    order: 30,
    menu: "project",
    title: () => i18next.t("print:svg"),
    Icon: IconFileTypeSvg,
    run: exportOpenPage,
  },
];
