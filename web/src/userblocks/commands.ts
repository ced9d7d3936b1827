import { useTranslation } from "react-i18next";
import type { Library, ProjectDocument } from "../api/client";
import { nothingSelected, useDocument } from "../document/store";
import { showInDock } from "../editor/dockState";
import { newDefinition } from "./edits";
import { blockNameFault, firstFree } from "./names";

export const interfaceTab = "interface";
export const showInterface = () => showInDock(interfaceTab);

export function freeBlockName(library: Library, document: ProjectDocument, stem = "Block"): string {
  return firstFree(
    (number) => `${stem}${number}`,
    (name) => blockNameFault(library, document, name),
  );
}

/** Adds an empty definition, or a copy of one, and opens it. Gives its page number. */
export function addDefinition(library: Library, copyOf?: number): number | undefined {
  const { document, edit } = useDocument.getState();
  if (!document) return undefined;
  const model = copyOf === undefined ? undefined : document.pages[copyOf];
  const name = freeBlockName(library, document, model && `${model.name}_`);
  const page = model ? { ...structuredClone(model), name } : newDefinition(name);
  const pageIndex = document.pages.length;
  edit((draft) => draft.pages.push(page), { pageIndex, selection: nothingSelected });
  showInterface();
  return pageIndex;
}

export function useBlockNameCheck(library: Library, own?: string): (name: string) => string | undefined {
  const { t } = useTranslation("userblocks");
  return (name) => {
    const { document } = useDocument.getState();
    const fault = document && blockNameFault(library, document, name, own);
    return fault && t(`nameFault.${fault}`);
  };
}
