import { extentOf } from "../analysis/extent";
import type { Frame } from "./frame";

/** From this many samples in a column of pixels, a bar from the least to the greatest stands for them. */
const DENSE = 3;
/** From this many pixels between samples, each gets a dot. */
const SPARSE = 9;

/** Draws a channel in time that follows the width of the plot, not the number of samples. */
export function drawTrace(
  frame: Frame,
  values: Float32Array,
  y: (value: number) => number,
  colour: string,
  barOpacity: number,
) {
  const { context, columns, pixel, x } = frame;
  const { times, analysisTimes } = frame.recording;
  const extent = extentOf(values);
  const time = (i: number) => times[i] as number;
  const pixelTime = pixel / (x(1) - x(0));
  const joinsPrevious = (i: number) =>
    Number.isFinite(values[i - 1]) &&
    Number.isFinite(values[i]) &&
    (analysisTimes[i] as number) - (analysisTimes[i - 1] as number) < time(i) - time(i - 1) + 0.5;

  let penAt = -1;
  function line(i: number) {
    if (!Number.isFinite(values[i])) return;
    const [px, py] = [x(time(i)), y(values[i] as number)];
    const joined = joinsPrevious(i);
    if (joined) {
      if (penAt !== i - 1) context.moveTo(x(time(i - 1)), y(values[i - 1] as number));
      context.lineTo(px, py);
      penAt = i;
    }
    if (time(i) - time(i - 1) > SPARSE * (pixelTime / pixel) || !(joined || joinsPrevious(i + 1))) {
      context.fillRect(px - 1.5, py - 1.5, 3, 3);
    }
  }

  function bar(column: number, from: number, to: number) {
    const { low, high } = extent.over(joinsPrevious(from) ? from - 1 : from, to);
    if (low > high) return;
    const top = Math.round(y(high) / pixel) * pixel;
    const height = Math.round(y(low) / pixel) * pixel - top + pixel;
    context.fillRect(column * pixel, top, pixel, height);
  }

  context.globalAlpha = barOpacity;
  context.fillStyle = colour;
  context.strokeStyle = colour;
  context.lineWidth = pixel;
  context.beginPath();
  for (let column = 0; column + 1 < columns.length; column++) {
    const from = columns[column] as number;
    const to = columns[column + 1] as number;
    if (to - from >= DENSE && time(from) - time(from - 1) < pixelTime) bar(column, from, to);
    else for (let i = from; i < to; i++) line(i);
  }
  line(columns.at(-1) as number);
  context.globalAlpha = 1;
  context.stroke();
}
