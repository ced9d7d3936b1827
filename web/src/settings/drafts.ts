import { create } from "zustand";

type Drafts = Readonly<Record<string, string>>;

const none: Drafts = {};

// Outside the panel, so that a look at another tab loses nothing.
const useStore = create<{ owner: string; drafts: Drafts }>(() => ({ owner: "", drafts: none }));

/** The new values that are typed and not yet written. They belong to one program on one device. */
export function useDrafts(owner: string): [Drafts, (drafts: Drafts) => void] {
  const drafts = useStore((state) => (state.owner === owner ? state.drafts : none));
  return [drafts, (next) => useStore.setState({ owner, drafts: next })];
}
