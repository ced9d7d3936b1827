// A library's texts are translated by their English, so a copy of a built-in library keeps its Chinese.
import i18next from "i18next";
import type { Area, Block, Library, Pin, ProjectDocument } from "../api/client";
import chinese from "./library/zh.json";

const texts = new Map(Object.entries(chinese));

/** A text of a built-in library in the user's language. Any other text stays as it is. */
export function libraryText(text: string): string {
  return (i18next.language === "zh" && texts.get(text)) || text;
}

/** The label that a device reports for a name. Only those of the standard functions are the library's. */
export function reportedLabel(name: string, label: string): string {
  return /^(STD\.|(ST|OP|ALM|ENA|BLK)\d)/.test(name) ? libraryText(label) : label;
}

const labelled = <Item extends { label?: string }>(item: Item): Item =>
  item.label ? { ...item, label: libraryText(item.label) } : item;

const translatePin = (pin: Pin): Pin => ({ ...pin, summary: libraryText(pin.summary) });

const translateBlock = (block: Block): Block => ({
  ...block,
  group: libraryText(block.group),
  summary: libraryText(block.summary),
  inputs: block.inputs.map(translatePin),
  parameters: block.parameters.map(translatePin),
  outputs: block.outputs.map(translatePin),
});

const translateArea = (area: Area): Area => ({
  ...labelled(area),
  cells: Object.fromEntries(Object.entries(area.cells).map(([address, cell]) => [address, labelled(cell)])),
});

const translateDrawing = (document: ProjectDocument): ProjectDocument => ({
  ...document,
  pages: document.pages.map((page) => ({ ...page, name: libraryText(page.name) })),
  signals: document.signals?.map(labelled),
  settings: document.settings?.map(labelled),
});

// Found by its areas, which stay the same when a project's own blocks are added to a library.
const originals = new WeakMap<Area[], Library>();

/** The library as it is shown in the present language, also from one translated before. Never save it. */
export function translateLibrary(given: Library): Library {
  const library = originals.get(given.areas) ?? given;
  const { description, areas, blocks, standard } = library;
  const translated = {
    ...library,
    description: libraryText(description),
    areas: areas.map(translateArea),
    blocks: blocks.map(translateBlock),
    standard: standard && { ...standard, document: translateDrawing(standard.document) },
  };
  originals.set(translated.areas, library);
  return translated;
}
