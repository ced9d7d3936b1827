import i18next from "i18next";
import { create } from "zustand";
import { api, type Library, unwrap } from "../api/client";
import { translateLibrary } from "../i18n/library";

export const defaultLibrary = "generic-ied";

export const useLibraryStore = create<{ library: Library | undefined }>(() => ({ library: undefined }));

/** The library of the open project. It is there whenever the document is. */
export function useLibrary(): Library | undefined {
  return useLibraryStore((state) => state.library);
}

export function fetchLibrary(name: string | undefined): Promise<Library> {
  return unwrap(api.GET("/libraries/{name}", { params: { path: { name: name || defaultLibrary } } })).then(
    translateLibrary,
  );
}

i18next.on("languageChanged", () => {
  useLibraryStore.setState(({ library }) => ({ library: library && translateLibrary(library) }));
});
