import { useTranslation } from "react-i18next";
import type { Library } from "../api/client";
import { movePage, newPage, removePage } from "../document/projectEdits";
import { isStandard } from "../document/standard";
import { nothingSelected, useDocument } from "../document/store";

const pages = () => useDocument.getState().document?.pages ?? [];
const isTaken = (name: string) => pages().some((page) => page.name === name);

export function addPage(library: Library, nameFor: (number: number) => string) {
  const pageIndex = pages().length;
  let number = pages().filter(({ block }) => !block).length + 1;
  while (isTaken(nameFor(number))) number++;
  useDocument.getState().edit((document) => document.pages.push(newPage(library, nameFor(number))), {
    pageIndex,
    selection: nothingSelected,
  });
}

export function renamePage(index: number, name: string) {
  useDocument.getState().edit((document) => {
    const page = document.pages[index];
    if (page) page.name = name;
  });
}

/** Problems name their page, so no two pages share a name. */
export function usePageNameCheck(): (name: string) => string | undefined {
  const { t } = useTranslation("editor");
  return (name) => (!name ? t("pages.nameMissing") : isTaken(name) ? t("pages.nameTaken") : undefined);
}

/** Moves a page in the order. The page that was open stays open. */
export function reorderPage(from: number, to: number) {
  const { edit, pageIndex } = useDocument.getState();
  const order = [...pages().keys()];
  order.splice(to, 0, ...order.splice(from, 1));
  edit((document) => movePage(document, from, to), {
    pageIndex: isStandard(pageIndex) ? pageIndex : order.indexOf(pageIndex),
  });
}

export function deletePage(index: number) {
  const { edit, pageIndex } = useDocument.getState();
  const running = pages()
    .toSpliced(index, 1)
    .flatMap(({ block }, position) => (block ? [] : position));
  const neighbour = running.find((position) => position >= index) ?? running.at(-1) ?? 0;
  edit((document) => removePage(document, index), {
    pageIndex: index === pageIndex ? neighbour : index < pageIndex ? pageIndex - 1 : pageIndex,
    selection: nothingSelected,
  });
}
