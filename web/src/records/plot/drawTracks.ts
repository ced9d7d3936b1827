import { stateAt } from "../analysis/edges";
import { extentOf } from "../analysis/extent";
import { firstAtLeast, sampleAt } from "../analysis/search";
import type { Status } from "../recording";
import { drawTrace } from "./drawTrace";
import { type Frame, roundStep } from "./frame";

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
  const step = roundStep(14 / perUnit);
  const levels: number[] = [];
  for (let k = Math.ceil(low / step); k * step <= high; k++) levels.push(k * step);

  for (const level of levels) {
    context.fillStyle = colour(level === 0 ? "--line-strong" : "--plot-grid");
    context.fillRect(0, Math.round(y(level)), width, 1);
  }
  for (const trace of traces)
    drawTrace(frame, trace.values, (value) => y(value * trace.gain), colour(trace.colour));
  context.textBaseline = "middle";
  for (const level of levels) {
    const text = String(Number(level.toPrecision(6))).replace("-", "−");
    context.globalAlpha = 0.8;
    context.fillStyle = colour("--paper");
    context.fillRect(0, y(level) - 5, context.measureText(text).width + 5, 11);
    context.globalAlpha = 1;
    context.fillStyle = colour("--ink-quiet");
    context.fillText(text, 2, y(level) + 1);
  }
  context.fillStyle = colour("--line");
  context.fillRect(0, top + height - 1, width, 1);
}

/** A thin line for 0 and a bar for 1. A pulse is never narrower than a pixel, so none is lost from sight. */
export function drawStatus(frame: Frame, status: Status, top: number, height: number) {
  const { context, columns, width, pixel, colour, recording } = frame;
  const last = recording.times.length - 1;
  const place = (sample: number) =>
    Math.floor(Math.min(Math.max(frame.x(sampleAt(recording.times, sample)), 0), width) / pixel) * pixel;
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
    if (high && Math.max(right, left + pixel) > paintedTo) {
      paintedTo = Math.max(right, left + pixel);
      context.fillRect(left, top + 4, paintedTo - left, height - 8);
    }
    [high, left] = [!high, right];
  }
}
