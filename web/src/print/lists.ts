// The tables of a drawing set.
import type { TFunction } from "i18next";
import type { Setting } from "../api/client";
import { labelOf } from "../document/addresses";
import { variablesOf } from "../document/definitions";
import { findBlock, instanceName } from "../document/pins";
import { standardIndex, standardPrefix } from "../document/standard";
import type { Revision } from "../history/requests";
import type { Source } from "../sheet/drawing";
import { standardSource } from "../sheet/standard";
import { crossReference, type Reference, signalOf } from "../signals/references";
import { namedAddresses, rowsAt } from "../signals/rows";
import type strings from "./locales/en.json";
import type { Table } from "./tables";

export type Translate = TFunction<"print">;

export function columns(
  t: Translate,
  shares: Partial<Record<keyof typeof strings.columns, number>>,
): Table["columns"] {
  return Object.entries(shares).map(([name, share]) => ({
    title: t(`columns.${name as keyof typeof shares}`),
    share,
  }));
}

/** In ISO form, which no reader takes for another day. */
export function day(when: Date): string {
  const twoDigits = (number: number) => String(number).padStart(2, "0");
  return `${when.getFullYear()}-${twoDigits(when.getMonth() + 1)}-${twoDigits(when.getDate())}`;
}

export const revisionTable = (t: Translate, revisions: readonly Revision[]): Table => ({
  title: t("revisions"),
  columns: columns(t, { number: 7, name: 43, author: 18, date: 12, checksum: 20 }),
  rows: revisions.map((r) => [
    String(r.number),
    r.name,
    r.author,
    day(new Date(r.createdAt)),
    r.checksum || t("noCode"),
  ]),
});

export const interfaceTable = (t: Translate, { document }: Source): Table => ({
  title: t("interface"),
  columns: columns(t, { block: 18, kind: 10, name: 18, type: 8, default: 12, description: 34 }),
  rows: document.pages.flatMap((page) =>
    variablesOf(page).map((v) => [
      page.name,
      t(`kinds.${v.kind}`),
      v.name,
      v.type,
      v.default ?? "",
      v.summary ?? "",
    ]),
  ),
});

function settingRows(t: Translate, { library, document }: Source, prefix: string) {
  const running = document.pages.flatMap((page) => (page.block ? [] : page.nodes));
  const instances = new Map(running.map((node) => [instanceName(node)?.toUpperCase(), node]));
  return (document.settings ?? []).map(({ target, label, unit, min, max, step }: Setting) => {
    const [instance = "", pinName = ""] = target.toUpperCase().split(".");
    const node = instances.get(instance);
    const block = findBlock(library, node?.block);
    const pin =
      block && [...block.inputs, ...block.parameters].find(({ name }) => name.toUpperCase() === pinName);
    const drawn = pin && (node?.values?.[pin.name] ?? pin.default);
    const value = target.includes("[")
      ? drawn || "?"
      : (document.parameters?.[target] ?? t("libraryDefault"));
    const limits = min && max ? `${min} … ${max}` : min ? `≥ ${min}` : max && `≤ ${max}`;
    const title = label || pin?.summary || labelOf(library, document, target);
    return [
      title,
      prefix + target,
      value,
      unit || pin?.unit || "",
      limits || pin?.choices?.join(", ") || "",
      step ?? "",
    ];
  });
}

export function settingTable(t: Translate, source: Source): Table {
  const { library, document } = source;
  const standard = standardSource(source);
  const settings = [
    ...(standard ? settingRows(t, standard, standardPrefix) : []),
    ...settingRows(t, source, ""),
  ];
  const listed = new Set(settings.map(([, name]) => name));
  const others = Object.entries(document.parameters ?? {})
    .filter(([name]) => !listed.has(name))
    .map(([name, value]) => [labelOf(library, document, name), name, value]);
  return {
    title: t("parts.settings"),
    note: t("settingsNote"),
    columns: columns(t, {
      number: 5,
      setting: 25,
      name: 17,
      value: 11,
      unit: 5,
      range: 19,
      step: 6,
      asLeft: 12,
    }),
    rows: [...settings, ...others].map((row, index) => [String(index + 1), ...row]),
  };
}

/** `sheetOf` gives nothing for a node whose page is not in the set; the page is then named. */
export function referenceTable(
  t: Translate,
  { library, document }: Source,
  sheetOf: (use: Reference) => number | undefined,
): Table {
  const references = crossReference(library, document);
  const standard = (library.standard?.document.pages ?? []).flatMap((page, position) =>
    page.nodes.flatMap((node) => signalOf(library, page, standardIndex(position), node)?.text ?? []),
  );
  const addresses = [...namedAddresses(document), ...references.drawn, ...standard];
  const places = (uses: readonly Reference[]) =>
    uses
      .map(
        (use) => `${sheetOf(use) ?? use.pageName}${use.peers.length > 0 ? ` (${use.peers.join(", ")})` : ""}`,
      )
      .join("; ");
  return {
    title: t("parts.references"),
    note: t("referencesNote"),
    columns: columns(t, { address: 9, label: 20, description: 23, writers: 18, readers: 30 }),
    rows: rowsAt(library, document, addresses).map(({ address, label, libraryLabel, description }) => {
      const { writers, readers } = references.of(address);
      return [address, label || libraryLabel, description, places(writers), places(readers)];
    }),
  };
}
