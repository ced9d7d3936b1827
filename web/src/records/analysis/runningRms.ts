import { EDGE, LONGEST_STEP, startsTooEarly } from "./cycle";

/** The RMS of the cycle that ends at each sample, by the trapezoid rule; NaN where there is no such cycle. */
export function runningRms(times: Float64Array, values: Float32Array, period: number): Float32Array {
  const rms = new Float32Array(values.length).fill(Number.NaN);
  const integral = new Float64Array(values.length);
  const time = (i: number) => times[i] as number;
  const square = (i: number) => (values[i] as number) ** 2;
  let first = 0;
  let unbrokenFrom = 0;
  for (let i = 0; i < values.length; i++) {
    const step = i > 0 ? time(i) - time(i - 1) : 0;
    if (!Number.isFinite(square(i))) unbrokenFrom = i + 1;
    else if (step > LONGEST_STEP * period) unbrokenFrom = i;
    if (i > unbrokenFrom)
      integral[i] = (integral[i - 1] as number) + (step * (square(i - 1) + square(i))) / 2;

    while (time(first) < time(i) - period * (1 - EDGE)) first++;
    const closing = period - (time(i) - time(first));
    if (first < unbrokenFrom || closing > LONGEST_STEP * period) continue;
    if (startsTooEarly(times, first, closing, period)) continue;
    const open = (integral[i] as number) - (integral[first] as number);
    rms[i] = Math.sqrt((open + (closing * (square(first) + square(i))) / 2) / period);
  }
  return rms;
}
