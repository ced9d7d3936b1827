import type { Page } from "../api/client";
import { standardIndex } from "../document/standard";
import type { Revision } from "../history/requests";
import { drawingOf, type Source } from "../sheet/drawing";
import { standardSource } from "../sheet/standard";
import {
  columns,
  interfaceTable,
  referenceTable,
  revisionTable,
  settingTable,
  type Translate,
} from "./lists";
import { type PagePart, partAt, partsOf } from "./pageSheets";
import type { Size } from "./paper";
import { paginate, type Table, type TablePart } from "./tables";

export const optionalParts = ["standard", "settings", "references"] as const;
export type OptionalPart = (typeof optionalParts)[number];

interface Section {
  title: string;
  kind: string;
  parts: (PagePart | TablePart)[];
}

export interface Sheet {
  number: number;
  title: string;
  kind: string;
  /** The number of the first sheet of its page or table. */
  first: number;
  content: PagePart | TablePart;
}

/** Lays out the contents, the revisions, every page and the tables, and numbers their sheets. */
export function drawingSet(
  t: Translate,
  source: Source,
  revisions: readonly Revision[],
  wanted: readonly OptionalPart[],
  room: Size,
): Sheet[] {
  const tabled = (table: Table): Section => ({ title: table.title, kind: "", parts: paginate(table, room) });
  const drawn = (from: Source, page: Page, kind: string) => ({
    title: page.name,
    kind,
    parts: partsOf(drawingOf(from, page), room),
  });
  const standard = wanted.includes("standard") ? standardSource(source) : undefined;
  const pages = new Map<number, ReturnType<typeof drawn>>();
  for (const [index, page] of source.document.pages.entries())
    pages.set(index, drawn(source, page, page.block ? t("definition") : t("task", { task: page.task })));
  for (const [position, page] of standard?.document.pages.entries() ?? [])
    pages.set(standardIndex(position), drawn(standard ?? source, page, t("standardPage")));

  const sections = [
    tabled(revisionTable(t, revisions)),
    ...pages.values(),
    tabled(interfaceTable(t, source)),
    ...(wanted.includes("settings") ? [tabled(settingTable(t, source))] : []),
  ].filter(({ parts }) => parts.length > 0);
  const references: Section = { title: t("parts.references"), kind: "", parts: [] };
  if (wanted.includes("references") && referenceTable(t, source, () => 0).rows.length > 0)
    sections.push(references);

  const contentsOf = (firsts?: Map<Section, number>) =>
    tabled({
      title: t("contents"),
      columns: columns(t, { sheet: 12, title: 63, kind: 25 }),
      rows: sections.map((section) => {
        const [first, more] = [firsts?.get(section) ?? 0, section.parts.length - 1];
        return [more > 0 ? `${first}–${first + more}` : String(first), section.title, section.kind];
      }),
    });
  // The length of the contents does not depend on the numbers in it, and the cross reference comes last.
  const firsts = new Map<Section, number>();
  let next = 1 + contentsOf().parts.length;
  for (const section of sections) {
    firsts.set(section, next);
    next += section.parts.length;
  }
  references.parts = paginate(
    referenceTable(t, source, ({ pageIndex, node }) => {
      const section = pages.get(pageIndex);
      return section && (firsts.get(section) ?? 0) + partHolding(section.parts, node);
    }),
    room,
  );

  return [contentsOf(firsts), ...sections].flatMap((section) => {
    const { title, kind, parts } = section;
    const first = firsts.get(section) ?? 1;
    return parts.map((content, index) => ({
      number: first + index,
      title: parts.length > 1 ? t("part", { title, part: index + 1, parts: parts.length }) : title,
      kind,
      first,
      content,
    }));
  });
}

function partHolding(parts: readonly PagePart[], id: string): number {
  const at = parts[0]?.drawing.nodes.find(({ node }) => node.id === id)?.at;
  return at
    ? partAt(
        parts.map(({ view }) => view),
        at,
      )
    : 0;
}
