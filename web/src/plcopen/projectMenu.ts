import { IconFileTypeXml } from "@tabler/icons-react";
import i18next from "../i18n";
import type { ProjectCommand } from "../projects/commands";
import { ExportDialog } from "./ExportDialog";
import { ImportDialog } from "./ImportDialog";

export const commands: ProjectCommand[] = [
  {
    name: "importPLCopen",
    order: 50,
    menu: "import",
    title: () => i18next.t("plcopen:format"),
    Icon: IconFileTypeXml,
    Dialog: ImportDialog,
  },
  {
    name: "exportPLCopen",
    order: 50,
    menu: "project",
    title: () => i18next.t("plcopen:exportItem"),
    Icon: IconFileTypeXml,
    Dialog: ExportDialog,
  },
];
