import { create } from "zustand";

/** A new value, and the one that the user saw when giving it. */
export interface Draft {
  value: string;
  old: string;
}

export interface Work {
  /** Absent while the table follows the active group. */
  group?: number;
  /** The group that was active when the first of the drafts was made. */
  active?: number;
  drafts: Readonly<Record<string, Draft>>;
  /** The settings that a sheet filled in, which are listed first. */
  imported?: ReadonlySet<string>;
}

const none: Work = { drafts: {} };

// Outside the panel, so that a look at another tab loses nothing.
const useStore = create<{ owner: string; work: Work }>(() => ({ owner: "", work: none }));

/** The new values that are typed and not yet written. They belong to one program on one device. */
export function useWork(owner: string): [Work, (work: Work) => void] {
  const work = useStore((state) => (state.owner === owner ? state.work : none));
  return [work, (next) => useStore.setState({ owner, work: next })];
}
