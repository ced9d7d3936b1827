import { IconBookmarkPlus, IconFileExport, IconFileImport } from "@tabler/icons-react";
import { api, unwrap } from "../api/client";
import { useDocument } from "../document/store";
import i18next from "../i18n";
import type { ProjectCommand } from "../projects/commands";
import { fileName, saveFile } from "../projects/saveFile";
import { ImportDialog } from "./ImportDialog";
import { NewRevisionDialog } from "./RevisionDialogs";

async function exportProject() {
  const { document } = useDocument.getState();
  if (!document) return;
  const file = await unwrap(api.POST("/project-file/write", { body: { document }, parseAs: "blob" }));
  saveFile(fileName(document.name, "bay.json"), file);
}

export const commands: ProjectCommand[] = [
  {
    name: "revision",
    changes: true,
    order: 10,
    menu: "project",
    title: () => i18next.t("history:new"),
    Icon: IconBookmarkPlus,
    Dialog: NewRevisionDialog,
  },
  {
    name: "exportProject",
    order: 40,
    menu: "project",
    title: () => i18next.t("history:file.export"),
    Icon: IconFileExport,
    run: exportProject,
  },
  {
    name: "importProject",
    order: 10,
    menu: "import",
    title: () => i18next.t("history:file.import"),
    Icon: IconFileImport,
    Dialog: ImportDialog,
  },
];
