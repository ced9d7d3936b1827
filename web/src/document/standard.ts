// A library's standard pages are opened like the project's own, under page numbers below 0. No edit can
// reach them, since the document has no such page.
import type { Library, Page } from "../api/client";

export const standardPrefix = "STD.";

/** Turns a position among the standard pages into a page number, and back. -1 is the project as a whole. */
export const standardIndex = (position: number) => -2 - position;

export const isStandard = (pageIndex: number) => pageIndex < 0;

export function standardPage(library: Library | undefined, pageIndex: number): Page | undefined {
  return library?.standard?.document.pages[standardIndex(pageIndex)];
}
