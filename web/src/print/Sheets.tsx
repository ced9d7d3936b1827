import "./sheets.css";
import { memo } from "react";
import { useTranslation } from "react-i18next";
import type { Revision } from "../history/requests";
import type { Source } from "../sheet/drawing";
import { fontFamily } from "../sheet/text";
import type { Sheet } from "./drawingSet";
import { day } from "./lists";
import { margins, type PaperName, padding, paperOf, titleBlockHeight } from "./paper";
import { DrawnPart, TabledPart } from "./SheetContent";

/** What the title block says of the whole set. */
export interface Imprint {
  source: Source;
  /** None for a working copy that no revision holds. */
  revision: Revision | undefined;
  checksum: string;
}

interface Props {
  sheets: readonly Sheet[];
  paper: PaperName;
  imprint: Imprint;
  site: string;
}

export const Sheets = memo(({ sheets, paper, imprint, site }: Props) => (
  <>
    <style>{`@page { size: ${paper} landscape; margin: 0 }`}</style>
    {sheets.map((sheet) => {
      const { number, content, first } = sheet;
      return (
        <article
          key={number}
          className="sheet"
          style={{ ...paperOf(paper).sheet, fontFamily, padding: margins.other, paddingLeft: margins.left }}
        >
          <div className="sheet-room" style={{ padding }}>
            {"table" in content ? <TabledPart part={content} /> : <DrawnPart part={content} first={first} />}
          </div>
          <TitleBlock sheet={sheet} count={sheets.length} imprint={imprint} site={site} />
        </article>
      );
    })}
  </>
));

function TitleBlock({
  sheet,
  count,
  imprint,
  site,
}: {
  sheet: Sheet;
  count: number;
  imprint: Imprint;
  site: string;
}) {
  const { t } = useTranslation("print");
  const { source, revision, checksum } = imprint;
  const { library, document } = source;
  const cells = [
    ["project", [site, document.name].filter(Boolean).join(" · ")],
    ["revision", revision ? `${revision.number} · ${revision.name}` : t("draft")],
    ["drawn", revision && [day(new Date(revision.createdAt)), revision.author].filter(Boolean).join(" · ")],
    ["checksum", checksum || t("noCode")],
    ["printed", day(new Date())],
    ["title", [sheet.title, sheet.kind].filter(Boolean).join(" · ")],
    ["library", `${library.name} v${library.version} · ${document.frequency || 50} Hz`],
    ["checked", ""],
    ["approved", ""],
    ["sheet", `${sheet.number} / ${count}`],
  ] as const;
  return (
    <dl className="title-block" style={{ height: titleBlockHeight }}>
      {cells.map(([name, text]) => (
        <div key={name} data-cell={name} data-long={(text?.length ?? 0) > 34 || undefined}>
          <dt>{t(`block.${name}`)}</dt>
          <dd>{text}</dd>
        </div>
      ))}
    </dl>
  );
}
