import { firstAtLeast } from "../analysis/search";
import type { Recording, Span } from "../recording";

/** Room at both ends of the time axis, so that the first and last samples can be seen and picked. */
const MARGIN = 8;
/** The strip on the left that holds the scales. */
export const SCALE = 36;
const axisLength = (width: number) => width - SCALE - 2 * MARGIN;

export const xOf = ({ from, to }: Span, width: number, time: number) =>
  SCALE + MARGIN + ((time - from) / (to - from)) * axisLength(width);

export const timeOf = ({ from, to }: Span, width: number, x: number) =>
  from + ((x - SCALE - MARGIN) / axisLength(width)) * (to - from);

/** The least of 1, 2 and 5 times a power of ten that is at least `size`. */
export function roundStep(size: number): number {
  const power = 10 ** Math.floor(Math.log10(size));
  return power * ([1, 2, 5].find((multiple) => multiple * power >= size) ?? 10);
}

export function timeTicks({ from, to }: Span, width: number) {
  const step = roundStep(((to - from) * 90) / Math.max(width, 200));
  const first = Math.ceil(from / step);
  const length = Math.floor(to / step) - first + 1;
  return { step, ticks: Array.from({ length }, (_, k) => (first + k) * step) };
}

/** What all tracks of one drawing share. Lengths are in CSS pixels. */
export interface Frame {
  context: CanvasRenderingContext2D;
  recording: Recording;
  span: Span;
  width: number;
  /** The size of the screen's own pixel. */
  pixel: number;
  /** The first sample of each column of those pixels, and the one after the last. */
  columns: Uint32Array;
  x(time: number): number;
  colour(variable: string): string;
}

/** Clears the canvas, and fits it to its place on the screen. */
export function beginFrame(
  canvas: HTMLCanvasElement,
  recording: Recording,
  span: Span,
  { width, height }: { width: number; height: number },
): Frame | undefined {
  const context = canvas.getContext("2d");
  if (!context || axisLength(width) <= 0) return undefined;
  const pixel = 1 / devicePixelRatio;
  const [across, down] = [Math.round(width / pixel), Math.round(height / pixel)];
  if (canvas.width !== across || canvas.height !== down)
    Object.assign(canvas, { width: across, height: down });
  context.reset();
  context.scale(1 / pixel, 1 / pixel);
  const style = getComputedStyle(canvas);
  context.font = `10px ${style.fontFamily}`;
  context.lineJoin = "bevel";
  return {
    context,
    recording,
    span,
    width,
    pixel,
    columns: Uint32Array.from({ length: across + 1 }, (_, column) =>
      firstAtLeast(recording.times, timeOf(span, width, column * pixel)),
    ),
    x: (time) => xOf(span, width, time),
    colour: (variable) => style.getPropertyValue(variable),
  };
}

/** The time grid, the trigger, and the places where the recorder skipped time. */
export function drawGrid({ context, recording, span, width, x, colour }: Frame, height: number) {
  context.fillStyle = colour("--plot-grid");
  for (const tick of timeTicks(span, width).ticks) context.fillRect(Math.floor(x(tick)), 0, 1, height);
  function dashed(time: number, variable: string, dash: number) {
    const at = Math.floor(x(time));
    if (at < 0 || at > width) return;
    context.fillStyle = colour(variable);
    for (let y = 0; y < height; y += dash + 3) context.fillRect(at, y, 1, dash);
  }
  for (const { sample } of recording.detail.gaps) dashed(recording.times[sample] ?? 0, "--warning", 2);
  if (recording.detail.triggerSeconds !== undefined) dashed(0, "--plot-trigger", 6);
}
