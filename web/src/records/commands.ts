// Moves of the view and the cursors, each from a state to its change.
import { nextEdge } from "./analysis/edges";
import { nearestSample, sampleAt } from "./analysis/search";
import { groupsOf } from "./groups";
import { type Span, wholeSpan } from "./recording";
import { type CursorNumber, TRACK_HEIGHT, type ViewerState } from "./viewer";

export type Command = (state: ViewerState) => Partial<ViewerState>;

export const clamp = (value: number, least: number, most: number) => Math.min(Math.max(value, least), most);
export const lengthOf = ({ from, to }: Span) => to - from;

const cursorTime = ({ recording, cursors }: ViewerState, cursor: CursorNumber) =>
  sampleAt(recording.times, cursors[cursor]);

function allowedLength({ recording }: ViewerState, length: number): number {
  const whole = lengthOf(wholeSpan(recording));
  return clamp(length, Math.min(0.001, (4 * whole) / recording.times.length), whole);
}

export const show =
  (start: number, wanted: number): Command =>
  (state) => {
    const whole = wholeSpan(state.recording);
    const length = allowedLength(state, wanted);
    const from = clamp(start, whole.from, Math.max(whole.from, whole.to - length));
    return { span: { from, to: from + length } };
  };

export const showAll: Command = ({ recording }) => ({ span: wholeSpan(recording) });

export const showBetweenCursors: Command = (state) => {
  const [one, two] = [cursorTime(state, 0), cursorTime(state, 1)];
  const length = allowedLength(state, 1.1 * Math.abs(two - one));
  return show((one + two - length) / 2, length)(state);
};

/** Keeps a time in its place: the given one, else the active cursor's if it is in view. */
export const zoom =
  (factor: number, about?: number): Command =>
  (state) => {
    const { from, to } = state.span;
    const cursor = cursorTime(state, state.active);
    const fixed = about ?? (cursor >= from && cursor <= to ? cursor : (from + to) / 2);
    const length = allowedLength(state, (to - from) / factor);
    return show(fixed - ((fixed - from) * length) / (to - from), length)(state);
  };

export const pan =
  (views: number): Command =>
  (state) =>
    show(state.span.from + views * lengthOf(state.span), lengthOf(state.span))(state);

export const placeCursor =
  (active: CursorNumber, sample: number): Command =>
  ({ cursors, recording }) => {
    const placed = clamp(sample, 0, recording.times.length - 1);
    return { active, cursors: active === 0 ? [placed, cursors[1]] : [cursors[0], placed] };
  };

/** Moves the active cursor, and the view after it. */
const goTo =
  (find: (state: ViewerState, sample: number) => number | undefined): Command =>
  (state) => {
    const sample = find(state, state.cursors[state.active]);
    if (sample === undefined) return {};
    const moved = placeCursor(state.active, sample)(state);
    const time = cursorTime({ ...state, ...moved }, state.active);
    const length = lengthOf(state.span);
    const inView = time >= state.span.from && time <= state.span.to;
    return inView ? moved : { ...moved, ...show(time - length / 2, length)(state) };
  };

export const stepSamples = (count: number) => goTo((_, sample) => sample + count);
export const goToTime = (time: number) => goTo(({ recording }) => nearestSample(recording.times, time));

export const stepCycle = (direction: 1 | -1) =>
  goTo(({ recording: { times }, frequency }, sample) => {
    const target = nearestSample(times, sampleAt(times, sample) + direction / frequency);
    return target === sample ? sample + direction : target;
  });

export const stepEdge = (direction: 1 | -1) =>
  goTo(({ recording, shownStatuses, edgesOf }, sample) => {
    const shown = recording.statuses.filter(({ index }) => shownStatuses.has(index));
    const chosen = shown.filter(({ index }) => index === edgesOf);
    return nextEdge(chosen.length > 0 ? chosen : shown, sample, direction);
  });

export const resizeTracks =
  (factor: number): Command =>
  ({ trackHeight }) => ({
    trackHeight: clamp(Math.round(trackHeight * factor), TRACK_HEIGHT.least, TRACK_HEIGHT.most),
  });

/** Makes three channels the phases of a group, and shows it in the diagram. */
export const groupPhases =
  (set: number[]): Command =>
  (state) => {
    const phaseSets = [set, ...state.phaseSets];
    const groups = groupsOf(state.recording, phaseSets);
    const kept = state.diagram.filter((key) => groups.some((group) => group.key === key));
    return { phaseSets, groups, diagram: [...new Set([...kept, set.join()])] };
  };
