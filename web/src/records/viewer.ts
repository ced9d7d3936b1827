// What the user has chosen while looking at one record.
import { createContext, useContext } from "react";
import { createStore, type StoreApi, useStore } from "zustand";
import { FREQUENCY_RANGE } from "./analysis/frequency";
import { nearestSample } from "./analysis/search";
import { type Group, groupsOf, leadingGroups } from "./groups";
import { type Recording, type Side, type Span, wholeSpan } from "./recording";

export type CursorNumber = 0 | 1;

export interface ViewerState {
  recording: Recording;
  span: Span;
  /** The sample under each cursor. */
  cursors: [number, number];
  active: CursorNumber;
  /** Hertz of the fundamental. */
  frequency: number;
  side: Side;
  /** The channel whose angle is 0°; undefined for a cosine that peaks at time zero. */
  reference: number | undefined;
  /** Channels of phases A, B and C. */
  phaseSets: number[][];
  groups: Group[];
  /** The keys of the groups in the phasor diagram. */
  diagram: string[];
  harmonicsOf: number;
  shownAnalogs: ReadonlySet<number>;
  shownStatuses: ReadonlySet<number>;
  /** The status channel to whose edges the cursor steps; undefined for all that are shown. */
  edgesOf: number | undefined;
  overlay: boolean;
  rmsTraces: boolean;
  /** Scale each track to what is in view, not to the whole record. */
  autoScale: boolean;
  trackHeight: number;
}

export type Viewer = StoreApi<ViewerState>;

export const TRACK_HEIGHT = { least: 56, first: 84, most: 420 };

export function statedFrequency({ detail: { frequency } }: Recording): number | undefined {
  return frequency >= FREQUENCY_RANGE.min && frequency <= FREQUENCY_RANGE.max ? frequency : undefined;
}

export function createViewer(recording: Recording): Viewer {
  const { detail, times, analogs, statuses } = recording;
  const frequency = statedFrequency(recording) ?? 50;
  const groups = groupsOf(recording, detail.groups);
  const leading = leadingGroups(groups);
  const firstAt = Math.max(0, wholeSpan(recording).from + 1 / frequency);
  const changing = statuses.filter(({ edges }) => edges.length > 0);
  return createStore<ViewerState>(() => ({
    recording,
    span: wholeSpan(recording),
    cursors: [nearestSample(times, firstAt), nearestSample(times, firstAt + 2 / frequency)],
    active: 0,
    frequency,
    side: "recorded",
    reference: leading[0]?.members[0]?.channel.index,
    phaseSets: detail.groups,
    groups,
    diagram: leading.map(({ key }) => key),
    harmonicsOf: leading.at(-1)?.members[0]?.channel.index ?? 0,
    shownAnalogs: new Set(analogs.keys()),
    shownStatuses: new Set(changing.map(({ index }) => index)),
    edgesOf: undefined,
    overlay: true,
    rmsTraces: false,
    autoScale: false,
    trackHeight: TRACK_HEIGHT.first,
  }));
}

export const ViewerContext = createContext<Viewer | undefined>(undefined);

export function useViewer(): Viewer {
  const viewer = useContext(ViewerContext);
  if (!viewer) throw new Error("no record is open");
  return viewer;
}

export function useViewed<Key extends keyof ViewerState>(key: Key): ViewerState[Key] {
  return useStore(useViewer(), (state) => state[key]);
}

export const useActiveSample = () => useStore(useViewer(), ({ cursors, active }) => cursors[active]);
