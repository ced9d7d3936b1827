import type { Page, ProjectDocument } from "../api/client";

/** Up to this many nodes, writing a whole document takes about a millisecond. */
const fewNodes = 1000;

/** An edit leaves the other pages the objects that they were. A blob is sent without being copied. */
const written = new WeakMap<Page, Blob>();

function blobOf(page: Page): Blob {
  const blob = written.get(page) ?? new Blob([JSON.stringify(page)]);
  if (Object.isFrozen(page)) written.set(page, blob);
  return blob;
}

/** The JSON of a request that holds a document. Of a large one, only the pages that have changed are written afresh. */
export function withDocument(request: { document: ProjectDocument }): string | Blob {
  const { document, ...rest } = request;
  const { pages, ...project } = document;
  if (pages.reduce((count, { nodes }) => count + nodes.length, 0) <= fewNodes) return JSON.stringify(request);
  const closing = "]}}";
  const opening = JSON.stringify({ ...rest, document: { ...project, pages: [] } }).slice(0, -closing.length);
  const parts = pages.flatMap((page, index) => (index > 0 ? [",", blobOf(page)] : [blobOf(page)]));
  return new Blob([opening, ...parts, closing]);
}
