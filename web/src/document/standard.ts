// A library's standard pages are opened like the project's own, under page numbers below 0. No edit can
// reach them, since the document has no such page.
import type { Library, Page, ProjectDocument } from "../api/client";

export const standardPrefix = "STD.";

/** Turns a position among the standard pages into a page number, and back. -1 is the project as a whole. */
export const standardIndex = (position: number) => -2 - position;

export const isStandard = (pageIndex: number) => pageIndex < 0;

export function standardPage(library: Library | undefined, pageIndex: number): Page | undefined {
  return library?.standard?.document.pages[standardIndex(pageIndex)];
}

/** The values of one library's settings would mean something else in another, so they go. */
export function setLibrary(document: ProjectDocument, name: string) {
  document.library = name;
  const { parameters = {} } = document;
  for (const key of Object.keys(parameters)) if (key.startsWith(standardPrefix)) delete parameters[key];
  if (Object.keys(parameters).length === 0) delete document.parameters;
}
