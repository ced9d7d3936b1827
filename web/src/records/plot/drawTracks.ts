import { stateAt } from "../analysis/edges";
import { extentOf } from "../analysis/extent";
import { firstAtLeast, sampleAt } from "../analysis/search";
import { levelText } from "../format";
import type { Status } from "../recording";
import { drawTrace } from "./drawTrace";
import { type Frame, roundStep, SCALE } from "./frame";

export interface Trace {
  values: Float32Array;
  gain: number;
  colour: string;
}

const PADDING = 7;

/** The values that a track spans. It always holds zero, so that heights can be compared. */
function rangeOf({ columns }: Frame, traces: Trace[], inView: boolean) {
  let [low, high] = [0, 0];
  for (const { values, gain } of traces) {
    const from = inView ? Math.max(0, (columns[0] as number) - 1) : 0;
    const to = inView ? Math.min(values.length, (columns.at(-1) as number) + 1) : values.length;
    const extent = extentOf(values).over(from, to);
    low = Math.min(low, extent.low * gain);
    high = Math.max(high, extent.high * gain);
  }
  return high > low && Number.isFinite(high - low) ? { low, high } : { low: -1, high: 1 };
}

export function drawAnalog(frame: Frame, traces: Trace[], top: number, height: number, autoScale: boolean) {
  const { context, width, colour } = frame;
  const { low, high } = rangeOf(frame, traces, autoScale);
  const perUnit = (height - 2 * PADDING) / (high - low);
  const y = (value: number) => top + PADDING + (high - value) * perUnit;
  const step = roundStep(Math.max(14, height / 10) / perUnit);
  const levels: number[] = [];
  for (let k = Math.ceil(low / step); k * step <= high; k++) levels.push(k * step);

  for (const level of levels) {
    context.fillStyle = colour(level === 0 ? "--line-strong" : "--plot-grid");
    context.fillRect(0, Math.round(y(level)), width, 1);
  }
  for (const { values, gain, colour: variable } of traces) {
    // Where the waves are too close to tell apart, one phase must not hide the others.
    drawTrace(frame, values, (value) => y(value * gain), colour(variable), traces.length > 1 ? 0.65 : 1);
  }
  context.clearRect(0, top, SCALE, height);
  context.textBaseline = "middle";
  context.textAlign = "right";
  context.fillStyle = colour("--ink-quiet");
  for (const level of levels) context.fillText(levelText(level), SCALE - 3, y(level) + 1, SCALE - 4);
  context.fillStyle = colour("--line");
  context.fillRect(0, top + height - 1, width, 1);
}

/** A thin line for 0 and a bar for 1. A pulse is never narrower than a pixel, so none is lost from sight. */
export function drawStatus(frame: Frame, status: Status, top: number, height: number) {
  const { context, columns, width, pixel, colour, recording } = frame;
  const last = recording.times.length - 1;
  const place = (sample: number) =>
    Math.floor(Math.min(Math.max(frame.x(sampleAt(recording.times, sample)), SCALE), width) / pixel) * pixel;
  context.fillStyle = colour("--line-strong");
  context.fillRect(place(0), top + height - 5, place(last) - place(0), 1);

  context.fillStyle = colour("--plot-status");
  const first = Math.max(0, (columns[0] as number) - 1);
  let high = stateAt(status, first);
  let left = place(first);
  let paintedTo = -1;
  for (
    let next = firstAtLeast(status.edges, first + 1);
    left < width && next <= status.edges.length;
    next++
  ) {
    const right = place(status.edges[next] ?? last);
    if (high && right > SCALE && Math.max(right, left + pixel) > paintedTo) {
      paintedTo = Math.max(right, left + pixel);
      context.fillRect(left, top + 4, paintedTo - left, height - 8);
    }
    [high, left] = [!high, right];
  }
}
