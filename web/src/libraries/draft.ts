// A library on the screen. Each change to a draft is saved at once, and the answer brings its faults.
import { produce } from "immer";
import { createContext, useContext } from "react";
import { createStore, type StoreApi, useStore } from "zustand";
import { type Path, setAt } from "./paths";
import { type Fault, type LibraryFile, loadDraft, type Source, saveDraft } from "./requests";

export interface Editing extends Source {
  readOnly: boolean;
  /** What the server holds, and what `faults` are about. */
  saved: LibraryFile;
  /** Why the last save failed. */
  failure: unknown;
  past: readonly LibraryFile[];
  future: readonly LibraryFile[];
  set(path: Path, value: unknown): void;
  edit(recipe: (file: LibraryFile) => void): void;
  undo(): void;
  redo(): void;
  /** Ends when all is saved, or a save has failed. */
  save(): Promise<void>;
}

export type EditingStore = StoreApi<Editing>;

export function startEditing(source: Source, send = saveDraft): EditingStore {
  let saving = Promise.resolve();
  return createStore<Editing>((update, get) => {
    async function saveLatest() {
      const { file, saved, tag } = get();
      if (file === saved) return;
      try {
        const answer = await send(file, tag);
        update({ saved: file, tag: answer.tag, faults: answer.faults, failure: undefined });
      } catch (failure) {
        update({ failure });
      }
    }

    function change(next: Pick<Editing, "file" | "past" | "future">) {
      update(next);
      void get().save();
    }

    return {
      ...source,
      readOnly: !source.tag,
      saved: source.file,
      failure: undefined,
      past: [],
      future: [],
      set: (path, value) => get().edit((file) => setAt(file, path, value)),
      edit(recipe) {
        const { file, past, readOnly } = get();
        const next = produce(file, (draft) => void recipe(draft));
        if (next !== file && !readOnly) change({ file: next, past: [...past, file], future: [] });
      },
      undo() {
        const { file, past, future } = get();
        const previous = past.at(-1);
        if (previous) change({ file: previous, past: past.slice(0, -1), future: [...future, file] });
      },
      redo() {
        const { file, past, future } = get();
        const next = future.at(-1);
        if (next) change({ file: next, past: [...past, file], future: future.slice(0, -1) });
      },
      save() {
        saving = saving.then(saveLatest);
        return saving;
      },
    };
  });
}

/** By name. They outlive the screen, so that leaving it loses no change that the server has yet to take. */
const drafts = new Map<string, EditingStore>();

const isUnsaved = (store: EditingStore) => store.getState().file !== store.getState().saved;

export async function openDraft(name: string): Promise<EditingStore> {
  const known = drafts.get(name);
  await known?.getState().save();
  if (known && isUnsaved(known)) return known;
  const source = await loadDraft(name);
  const store = known?.getState().tag === source.tag ? known : startEditing(source);
  store.setState(({ file }) => {
    // An import may have taken the version that the draft was to have.
    const current = { ...file, version: source.file.version };
    return { file: current, saved: current };
  });
  drafts.set(name, store);
  return store;
}

export const forgetDraft = (name: string) => void drafts.delete(name);

globalThis.addEventListener?.("beforeunload", (event) => {
  if ([...drafts.values()].some(isUnsaved)) event.preventDefault();
});

export const EditingContext = createContext<EditingStore | undefined>(undefined);

export function useEditingStore(): EditingStore {
  const store = useContext(EditingContext);
  if (!store) throw new Error("a library's form is outside its editor");
  return store;
}

export function useEditing<T>(select: (state: Editing) => T): T {
  return useStore(useEditingStore(), select);
}

export const isError = ({ severity }: Fault) => severity === "error";
