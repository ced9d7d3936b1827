import { create } from "zustand";
import { api, type Library, unwrap } from "../api/client";

export const defaultLibrary = "generic-ied";

export const useLibraryStore = create<{ library: Library | undefined }>(() => ({ library: undefined }));

/** The library of the open project. It is there whenever the document is. */
export function useLibrary(): Library | undefined {
  return useLibraryStore((state) => state.library);
}

export function fetchLibrary(name: string | undefined): Promise<Library> {
  return unwrap(api.GET("/libraries/{name}", { params: { path: { name: name || defaultLibrary } } }));
}
