import { useMemo } from "react";
import { useTranslation } from "react-i18next";
import { useLibrary } from "../document/library";
import { useDocument, usePage } from "../document/store";
import { Empty } from "../ui/Empty";
import { ReferenceList } from "./ReferenceList";
import { crossReference, signalOf } from "./references";
import { rowsAt } from "./rows";

/** The cross reference of the signal that is selected on the canvas. */
export function ReferencePanel() {
  const { t } = useTranslation("signals");
  const library = useLibrary();
  const page = usePage();
  const document = useDocument((state) => state.document);
  const pageIndex = useDocument((state) => state.pageIndex);
  const id = useDocument(({ selection }) => (selection.nodes.length === 1 ? selection.nodes[0] : undefined));
  const node = page?.nodes.find((candidate) => candidate.id === id);
  const address = library && page && node && signalOf(library, page, pageIndex, node);
  const pages = address && document?.pages;
  const references = useMemo(() => library && pages && crossReference(library, { pages }), [library, pages]);
  const [signal] = address && document ? rowsAt(library, document, [address.text]) : [];
  if (!signal || !references) return <Empty>{t("references.chooseNode")}</Empty>;
  return <ReferenceList signal={signal} references={references} />;
}
