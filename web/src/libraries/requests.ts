import { useQuery } from "@tanstack/react-query";
import { API_PREFIX, api, type ProjectDocument, type Schemas, unwrap } from "../api/client";

export type LibraryFile = Schemas["LibraryFile"];
export type Source = Schemas["LibrarySource"];
export type Fault = Schemas["LibraryFault"];
export type Summary = Schemas["LibrarySummary"];

export const librariesKey = ["libraries"];

export const useLibraries = () =>
  useQuery({ queryKey: librariesKey, queryFn: () => unwrap(api.GET("/libraries")) });

export const useDraftNames = () =>
  useQuery({ queryKey: [...librariesKey, "drafts"], queryFn: () => unwrap(api.GET("/library-drafts")) });

const named = (name: string) => ({ params: { path: { name } } });
const tagged = (name: string, tag: string) => ({ params: { path: { name }, query: { tag } } });

export const loadSource = (reference: string) =>
  unwrap(api.GET("/libraries/{name}/source", named(reference)));
export const loadDraft = (name: string) => unwrap(api.GET("/library-drafts/{name}", named(name)));
export const startDraft = (name: string, from: string) =>
  unwrap(api.POST("/library-drafts", { body: { name, from } }));
export const saveDraft = (file: LibraryFile, tag: string) =>
  unwrap(api.PUT("/library-drafts/{name}", { ...tagged(file.name, tag), body: file }));
export const discardDraft = (name: string, tag: string) =>
  unwrap(api.DELETE("/library-drafts/{name}", tagged(name, tag)));
export const publishDraft = (name: string, tag: string) =>
  unwrap(api.POST("/library-drafts/{name}/publish", tagged(name, tag)));

/** The bytes go as they are: the server finds the encoding. */
export const importLibrary = (file: File) =>
  unwrap(
    api.POST("/libraries", {
      body: "",
      bodySerializer: () => file,
      headers: { "Content-Type": "application/yaml" },
    }),
  );

export const fileUrl = (reference: string) => `${API_PREFIX}/libraries/${encodeURIComponent(reference)}/file`;

export const previewMove = (reference: string, document: ProjectDocument) =>
  unwrap(api.POST("/libraries/{name}/move", { ...named(reference), body: { document } }));
export const measureUsage = (document: ProjectDocument) =>
  unwrap(api.POST("/libraries/{name}/usage", { ...named(document.library), body: { document } }));
