import type { Page, ProjectDocument } from "../api/client";

/** An edit leaves the other pages the objects that they were. */
const written = new WeakMap<Page, string>();

function textOf(page: Page) {
  const text = written.get(page) ?? JSON.stringify(page);
  if (Object.isFrozen(page)) written.set(page, text);
  return text;
}

/** The JSON of a request that holds a document, for which only the pages that have changed are written afresh. */
export function withDocument({
  document: { pages, ...project },
  ...request
}: {
  document: ProjectDocument;
}): string {
  const opening = JSON.stringify({ ...request, document: { ...project, pages: [] } }).slice(0, -"]}}".length);
  return `${opening}${pages.map(textOf).join(",")}]}}`;
}
