import { useQuery } from "@tanstack/react-query";
import { api, at, type ProjectDocument, type Schemas, unwrap } from "../api/client";
import { fetchLibrary } from "../document/library";
import { sourceOf } from "../sheet/drawing";

export type Revision = Schemas["RevisionSummary"];
export type Change = Schemas["Change"];

export const revisionsKey = (id: string) => ["revisions", id];
const numbered = (id: string, number: number) => ({ params: { path: { id, number } } });

export const useRevisions = (id: string) =>
  useQuery({
    queryKey: revisionsKey(id),
    queryFn: () => unwrap(api.GET("/projects/{id}/revisions", at(id))),
  });

export const createRevision = (id: string, body: Schemas["NewRevision"]) =>
  unwrap(api.POST("/projects/{id}/revisions", { ...at(id), body }));
export const revisionsHolding = (id: string, document: ProjectDocument) =>
  unwrap(api.POST("/projects/{id}/revisions/matching", { ...at(id), body: { document } }));
export const loadRevision = (id: string, number: number) =>
  unwrap(api.GET("/projects/{id}/revisions/{number}", numbered(id, number)));
export const renameRevision = (id: string, number: number, name: string) =>
  unwrap(api.PATCH("/projects/{id}/revisions/{number}", { ...numbered(id, number), body: { name } }));
export const deleteRevision = (id: string, number: number) =>
  unwrap(api.DELETE("/projects/{id}/revisions/{number}", numbered(id, number)));

/** The document of a revision, or with no number the working copy. */
export function useVersion(id: string, number: number | undefined, working: ProjectDocument) {
  const { data, error } = useQuery({
    queryKey: ["revision", id, number],
    queryFn: () => loadRevision(id, number ?? 0),
    enabled: number !== undefined,
    staleTime: Infinity,
  });
  return number === undefined ? { document: working, error: null } : { document: data, error };
}

export const loadSource = async (document: ProjectDocument) =>
  sourceOf(await fetchLibrary(document.library), document);

const serials = new WeakMap<ProjectDocument, number>();
let lastSerial = 0;

/** Stands for a document in a query's key, which would otherwise be hashed whole on every render. */
export function serialOf(document: ProjectDocument): number {
  const serial = serials.get(document) ?? ++lastSerial;
  serials.set(document, serial);
  return serial;
}

/** What differs between two documents. A side whose library is gone is listed, and not drawn. */
export function useComparison(before: ProjectDocument, after: ProjectDocument) {
  return useQuery({
    queryKey: ["comparison", serialOf(before), serialOf(after)],
    async queryFn({ signal }) {
      const drawable = (document: ProjectDocument) => loadSource(document).catch(() => undefined);
      const [found, earlier, later] = await Promise.all([
        unwrap(api.POST("/compare", { body: { before, after }, signal })),
        drawable(before),
        drawable(after),
      ]);
      return { ...found, before: earlier, after: later };
    },
    staleTime: Infinity,
    gcTime: 0,
  });
}

export type Compared = NonNullable<ReturnType<typeof useComparison>["data"]>;
