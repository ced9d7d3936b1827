import type { ProjectDocument, Schemas } from "../api/client";

export const recordedLists = ["events", "triggers", "channels"] as const;
export type RecordedList = (typeof recordedLists)[number];

/** What the project itself has chosen; undefined where it leaves the choice to the default. */
export function chosenNames(document: ProjectDocument, list: RecordedList): string[] | undefined {
  if (list === "events") return document.events;
  const names = document.recorder?.[list];
  return names?.length ? names : undefined;
}

export function chooseNames(document: ProjectDocument, list: RecordedList, names: string[] | undefined) {
  if (list !== "events") setRecorder(document, list, names);
  else if (names) document.events = names;
  else delete document.events;
}

/** Sets a field of the recorder; an empty value removes it. */
export function setRecorder<Field extends keyof Schemas["Recorder"]>(
  document: ProjectDocument,
  field: Field,
  value: Schemas["Recorder"][Field],
) {
  const recorder = { ...document.recorder, [field]: value };
  if (!value?.length) delete recorder[field];
  if (Object.keys(recorder).length > 0) document.recorder = recorder;
  else delete document.recorder;
}

/** Renames what is chosen, and drops each name for which `map` gives none. */
export function mapRecorded(document: ProjectDocument, map: (name: string) => string | undefined) {
  for (const list of recordedLists) {
    const names = chosenNames(document, list) ?? [];
    const mapped = names.flatMap((name) => map(name) ?? []);
    if (names.some((name, index) => name !== mapped[index])) chooseNames(document, list, mapped);
  }
}
