import { applyPatches, enablePatches, type Patch, produceWithPatches } from "immer";
import { create } from "zustand";
import type { Page, ProjectDocument } from "../api/client";
import { useLibrary } from "./library";
import { isStandard, standardPage } from "./standard";
import { wireKey } from "./wires";

enablePatches();

/** Node ids and wire keys, on the open page. */
export interface Selection {
  nodes: readonly string[];
  wires: readonly string[];
}

export const nothingSelected: Selection = { nodes: [], wires: [] };

interface Place {
  pageIndex: number;
  /** On the page of a user-defined block: the instance whose values it shows, as the compiler names it, or "". */
  within: string;
  selection: Selection;
}

interface Change {
  patches: Patch[];
  inverse: Patch[];
  before: Place;
  after: Place;
}

interface EditOptions extends Partial<Place> {
  /** Joins the previous change, as each repeat of a held key does. */
  continues?: boolean;
}

interface DocumentState extends Place {
  projectId: string | undefined;
  document: ProjectDocument | undefined;
  /** The user's role does not allow changes, so none is made. */
  readOnly: boolean;
  /** Counts the changes that were not made for that reason. */
  refusals: number;
  past: readonly Change[];
  future: readonly Change[];
  open(projectId: string, document: ProjectDocument): void;
  close(): void;
  /** Makes one undoable change, then goes to the page and selection of `options`. */
  edit(recipe: (draft: ProjectDocument) => void, options?: EditOptions): void;
  undo(): void;
  redo(): void;
  showPage(pageIndex: number, within?: string): void;
  select(selection: Partial<Selection>): void;
}

const historyLimit = 1000;
const fresh = { pageIndex: 0, within: "", selection: nothingSelected, past: [], future: [] };

export const useDocument = create<DocumentState>((set, get) => ({
  projectId: undefined,
  document: undefined,
  readOnly: false,
  refusals: 0,
  ...fresh,

  open: (projectId, document) => set({ projectId, document, ...fresh }),
  close: () => set({ projectId: undefined, document: undefined, ...fresh }),

  edit(recipe, options = {}) {
    const { document, pageIndex, within, selection, past } = get();
    if (!document) return;
    const [next, patches, inverse] = produceWithPatches(document, (draft) => void recipe(draft));
    if (patches.length === 0) return;
    if (get().readOnly) return set({ refusals: get().refusals + 1 });
    const before = { pageIndex, within, selection };
    const after = existingPlace(next, {
      pageIndex: options.pageIndex ?? pageIndex,
      within: options.within ?? ((options.pageIndex ?? pageIndex) === pageIndex ? within : ""),
      selection: options.selection ?? selection,
    });
    const joined = options.continues ? past.at(-1) : undefined;
    const change = {
      patches: [...(joined?.patches ?? []), ...patches],
      inverse: [...inverse, ...(joined?.inverse ?? [])],
      before: joined?.before ?? before,
      after,
    };
    const kept = past.slice(1 - historyLimit, joined ? -1 : undefined);
    set({ document: next, ...after, past: [...kept, change], future: [] });
  },

  undo() {
    const { document, past, future } = get();
    const change = past.at(-1);
    if (!document || !change || get().readOnly) return;
    const restored = applyPatches(document, change.inverse);
    set({ document: restored, ...change.before, past: past.slice(0, -1), future: [...future, change] });
  },

  redo() {
    const { document, past, future } = get();
    const change = future.at(-1);
    if (!document || !change || get().readOnly) return;
    const restored = applyPatches(document, change.patches);
    set({ document: restored, ...change.after, past: [...past, change], future: future.slice(0, -1) });
  },

  showPage: (pageIndex, within = "") => set({ pageIndex, within, selection: nothingSelected }),
  select: (selection) => set({ selection: { ...nothingSelected, ...selection } }),
}));

function existingPlace(document: ProjectDocument, place: Place): Place {
  if (isStandard(place.pageIndex)) return place;
  const pageIndex = Math.max(0, Math.min(place.pageIndex, document.pages.length - 1));
  const page = document.pages[pageIndex];
  const ids = new Set(page?.nodes.map((node) => node.id));
  const keys = new Set(page?.wires.map(wireKey));
  const nodes = place.selection.nodes.filter((id) => ids.has(id));
  const wires = place.selection.wires.filter((key) => keys.has(key));
  return { pageIndex, within: page?.block ? place.within : "", selection: { nodes, wires } };
}

export function usePage(): Page | undefined {
  const library = useLibrary();
  return useDocument(
    ({ document, pageIndex }) => document?.pages[pageIndex] ?? standardPage(library, pageIndex),
  );
}

export function useOnStandardPage(): boolean {
  return useDocument(({ pageIndex }) => isStandard(pageIndex));
}

/** Whether the open page can only be looked at. */
export function useLocked(): boolean {
  return useDocument(({ pageIndex, readOnly }) => readOnly || isStandard(pageIndex));
}

/** One undoable change to the open page. */
export function editPage(recipe: (page: Page, document: ProjectDocument) => void, options?: EditOptions) {
  const { edit, pageIndex } = useDocument.getState();
  edit((document) => {
    const page = document.pages[pageIndex];
    if (page) recipe(page, document);
  }, options);
}
