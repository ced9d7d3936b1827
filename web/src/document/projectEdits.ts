// Changes to the project as a whole. Like all edits they change a draft in place, and they leave
// no empty list or field behind, so that the file stays as small as its meaning.
import type { Library, Page, ProjectDocument, Setting, Signal } from "../api/client";
import { instanceName } from "./pins";
import { mapRecorded } from "./recordingEdits";

export function newPage(library: Library, name: string): Page {
  return { name, task: library.tasks[0]?.name ?? "", nodes: [], wires: [] };
}

export function newDocument(library: Library, name: string, pageName: string): ProjectDocument {
  return { format: 1, name, library: library.name, pages: [newPage(library, pageName)] };
}

export const defaultFrequency = 50;

export function setFrequency(document: ProjectDocument, hertz: number) {
  if (hertz === defaultFrequency) delete document.frequency;
  else document.frequency = hertz;
}

export function movePage(document: ProjectDocument, from: number, to: number) {
  if (from !== to) document.pages.splice(to, 0, ...document.pages.splice(from, 1));
}

export function removePage(document: ProjectDocument, index: number) {
  const [page] = document.pages.splice(index, 1);
  // The instances in a definition are not the project's, though they may have the same names.
  if (page && !page.block) removeInstanceSettings(document, page.nodes.map(instanceName));
}

/** Removes the items that match, and leaves the list untouched where none does. */
export function removeWhere<Item>(list: Item[], matches: (item: Item) => boolean) {
  for (let index = list.length - 1; index >= 0; index--)
    if (matches(list[index] as Item)) list.splice(index, 1);
}

/** Sets an entry of an optional record; an empty text removes it. */
export function setEntry<Field extends string>(
  owner: { [Name in Field]?: Record<string, string> },
  field: Field,
  key: string,
  text: string,
) {
  const record = owner[field];
  if (text && record) record[key] = text;
  else if (text) owner[field] = { [key]: text };
  else if (record && key in record) {
    delete record[key];
    if (Object.keys(record).length === 0) delete owner[field];
  }
}

export function describeSignal(
  document: ProjectDocument,
  address: string,
  field: Exclude<keyof Signal, "address">,
  text: string,
) {
  if (!document.signals?.some((signal) => signal.address === address)) {
    if (text) document.signals = [...(document.signals ?? []), { address, [field]: text }];
    return;
  }
  for (const signal of document.signals) if (signal.address === address) setText(signal, field, text);
  removeWhere(
    document.signals,
    (signal) => signal.address === address && !signal.label && !signal.description,
  );
  if (document.signals.length === 0) delete document.signals;
}

export function openSetting(document: ProjectDocument, setting: Setting) {
  if (document.settings?.some(({ target }) => target === setting.target)) return;
  document.settings = [...(document.settings ?? []), setting];
}

export type SettingField = Exclude<keyof Setting, "target">;

export function describeSetting(
  document: ProjectDocument,
  target: string,
  field: SettingField,
  text: string,
) {
  const setting = document.settings?.find((candidate) => candidate.target === target);
  if (setting) setText(setting, field, text);
}

export function removeSettings(document: ProjectDocument, matches: (target: string) => boolean) {
  if (!document.settings) return;
  removeWhere(document.settings, (setting) => matches(setting.target));
  if (document.settings.length === 0) delete document.settings;
}

export function removeInstanceSettings(document: ProjectDocument, instances: (string | undefined)[]) {
  const gone = new Set(instances.map((name) => name?.toUpperCase()));
  removeSettings(document, (target) => gone.has(target.toUpperCase().split(".")[0]));
  mapRecorded(document, (name) => (gone.has(name.toUpperCase().split(".")[0]) ? undefined : name));
}

function setText<Field extends string>(owner: { [Name in Field]?: string }, field: Field, text: string) {
  if (text) owner[field] = text;
  else delete owner[field];
}
