import { withDefinitions } from "../document/definitions";
import { useLibraryStore } from "../document/library";
import { useDocument } from "../document/store";

function refresh() {
  const { library } = useLibraryStore.getState();
  const wanted = library && withDefinitions(library, useDocument.getState().document);
  if (wanted !== library) useLibraryStore.setState({ library: wanted });
}

/** Keeps the open project's definitions among the library's blocks, for the life of the tab. */
export function followDefinitions() {
  useLibraryStore.subscribe(refresh);
  useDocument.subscribe(({ document }, previous) => document !== previous.document && refresh());
}
