// Which project is open. It is named in the URL, and leaving it never drops work.
import { freeze } from "immer";
import { create } from "zustand";
import type { Project, ProjectDocument } from "../api/client";
import { noteAddress } from "../app/navigation";
import { fetchLibrary, useLibraryStore } from "../document/library";
import { normalize } from "../document/normalize";
import { useDocument } from "../document/store";
import { openDrafts } from "./drafts";
import { createProject, listProjects, loadProject, saveProject } from "./requests";
import { Saver, type SaveState } from "./saver";

interface Session {
  /** The list is wanted, not a project. */
  listing: boolean;
  /** Why the project did not open. */
  failure: unknown;
  save: SaveState;
}

const idInUrl = () => new URLSearchParams(location.search).get("project") || undefined;
export const projectUrl = (id: string | undefined) =>
  id ? `?${new URLSearchParams({ project: id })}` : "?projects";

export const useSession = create<Session>(() => ({
  listing: false,
  failure: undefined,
  save: { kind: "saved" },
}));

const libraryRetryMs = 2000;

let saver: Saver | undefined;
let latestSwitch = 0;

/** Goes to a project, or to the list. */
export function goTo(id: string | undefined): Promise<void> {
  if (location.search !== projectUrl(id)) history.pushState(null, "", projectUrl(id));
  noteAddress();
  return followUrl();
}

/** Shows what the address names. The bare address leads to the project that was changed last. */
export async function enter() {
  if (!location.search) {
    // The list shows the failure, if there is one.
    const projects = await listProjects().catch(() => []);
    const [latest] = projects.toSorted((a, b) => Date.parse(b.updatedAt) - Date.parse(a.updatedAt));
    if (!location.search) history.replaceState(null, "", projectUrl(latest?.id));
  }
  await followUrl();
}

export async function followUrl() {
  const id = idInUrl();
  const thisSwitch = ++latestSwitch;
  const openId = useDocument.getState().projectId;
  if (id && id === openId) return;
  await saveNow();
  if (thisSwitch !== latestSwitch) return;
  // With neither the server nor the browser taking the work, this tab holds the only copy.
  if (saver && !saver.keepDraft()) return history.replaceState(null, "", projectUrl(openId));
  close();
  useSession.setState({ listing: !id, failure: undefined });
  if (!id) return;
  try {
    const project = await loadProject(id);
    const library = await fetchLibrary(project.document.library);
    if (thisSwitch !== latestSwitch) return;
    useLibraryStore.setState({ library });
    open(project, (document) => freeze(normalize(library, document), true));
  } catch (failure) {
    if (thisSwitch === latestSwitch) useSession.setState({ failure });
  }
}

function open(
  { id, revision, document: stored }: Project,
  prepare: (document: ProjectDocument) => ProjectDocument,
) {
  const { found, store } = openDrafts(id);
  const document = prepare(found?.document ?? stored);
  useDocument.getState().open(id, document);
  const remote = { load: () => loadProject(id), save: saveProject.bind(undefined, id) };
  saver = new Saver({ revision, ...found, document }, Boolean(found), remote, store, (save) =>
    useSession.setState({ save }),
  );
}

function close() {
  saver?.stop();
  saver = undefined;
  useDocument.getState().close();
}

/** A field that is being typed in makes its change when it loses the focus. */
function finishTyping() {
  if (document.activeElement instanceof HTMLInputElement) document.activeElement.blur();
}

export async function saveNow() {
  finishTyping();
  await saver?.flush();
}

/** Ends a conflict. The version that is not kept becomes a project of its own, named `copyName`. */
export async function resolveConflict(keep: "mine" | "theirs", theirs: Project, copyName: string) {
  const mine = useDocument.getState().document;
  if (!mine) return;
  await createProject({ ...(keep === "mine" ? theirs.document : mine), name: copyName });
  if (keep === "mine") return saver?.overwrite(theirs.revision);
  return discardAndGoTo(theirs.id);
}

/** Saves the open project, which was deleted elsewhere, as a new one. */
export async function saveAsNew() {
  const mine = useDocument.getState().document;
  if (mine) await discardAndGoTo((await createProject(mine)).id);
}

export function discardAndGoTo(id: string | undefined): Promise<void> {
  saver?.discard();
  close();
  return goTo(id);
}

/** Loads the library that an edit or an undo has given the open project. */
async function followLibrary(name: string) {
  const wanted = () => useDocument.getState().document?.library === name;
  if (!wanted()) return;
  try {
    const library = await fetchLibrary(name);
    if (wanted()) useLibraryStore.setState({ library });
  } catch {
    setTimeout(() => followLibrary(name), libraryRetryMs);
  }
}

/** Starts saving and following the browser's history, for the life of the tab. */
export function startSession() {
  useDocument.subscribe(({ document }, previous) => {
    if (!document || document === previous.document) return;
    saver?.change(document);
    if (previous.document && document.library !== previous.document.library)
      void followLibrary(document.library);
  });
  addEventListener("popstate", followUrl);
  addEventListener("beforeunload", (event) => {
    void saveNow();
    if (saver && !saver.keepDraft()) event.preventDefault();
  });
  document.addEventListener("visibilitychange", () => {
    if (!document.hidden || !saver?.dirty) return;
    void saver.flush();
    saver.keepDraft();
  });
}
