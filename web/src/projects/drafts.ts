// Work that the server has not confirmed is kept in the browser, under a key for each tab.
import type { ProjectDocument } from "../api/client";

const format = 1;

export interface Draft {
  /** The revision that the work is based on. */
  revision: number;
  document: ProjectDocument;
  /** A save whose answer never came, and which the server may therefore hold. */
  unconfirmed?: ProjectDocument;
}

export interface DraftStore {
  /** Says whether the browser had room. */
  keep(draft: Draft): boolean;
  drop(): void;
}

const tab = crypto.getRandomValues(new Uint32Array(2)).join("");
const prefix = (projectId: string) => `baylogic.draft.${projectId}.`;

/** The newest draft of a project, if any, and a store that takes its place. */
export function openDrafts(projectId: string): { found: Draft | undefined; store: DraftStore } {
  const ownKey = prefix(projectId) + tab;
  const [newest] = attempt(() => storedDrafts(projectId)) ?? [];
  const dropFound = () => newest && newest.key !== ownKey && localStorage.removeItem(newest.key);
  const store: DraftStore = {
    keep: (draft) =>
      attempt(() => {
        localStorage.setItem(ownKey, JSON.stringify({ format, keptAt: Date.now(), ...draft }));
        dropFound();
        return true;
      }) ?? false,
    drop: () =>
      attempt(() => {
        localStorage.removeItem(ownKey);
        dropFound();
      }),
  };
  return { found: newest, store };
}

function storedDrafts(projectId: string) {
  return Object.keys(localStorage)
    .filter((key) => key.startsWith(prefix(projectId)))
    .flatMap((key) => {
      const stored = attempt((): Draft & { format: number; keptAt: number } =>
        JSON.parse(localStorage.getItem(key) ?? ""),
      );
      return stored?.format === format ? [{ ...stored, key }] : [];
    })
    .sort((a, b) => b.keptAt - a.keptAt);
}

/** Storage can be full, switched off or damaged. */
function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
