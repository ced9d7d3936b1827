import { firstAtLeast, sampleAt } from "./search";

/** The samples of one cycle, `first` to `last`. */
export interface Cycle {
  first: number;
  last: number;
  /** The time from the last sample to the first one's return a period later. */
  closing: number;
  longestStep: number;
}

/** Why there is no cycle to analyse. */
export type NoCycle = "tooEarly" | "tooFewSamples";

/** As a part of the period: times are rounded, so a sample this near the cycle's start is outside it. */
export const EDGE = 1e-5;
/** As a part of the period: a cycle needs four samples. */
export const LONGEST_STEP = 0.26;

export function startsTooEarly(times: Float64Array, first: number, closing: number, period: number): boolean {
  return first === 0 && !(closing <= sampleAt(times, 1) - sampleAt(times, 0) + 2 * EDGE * period);
}

/** The cycle that ends with a sample, as a relay would have seen it then. */
export function cycleEndingAt(times: Float64Array, last: number, period: number): Cycle | NoCycle {
  const end = sampleAt(times, last);
  const first = firstAtLeast(times, end - period * (1 - EDGE));
  const closing = period - (end - sampleAt(times, first));
  if (startsTooEarly(times, first, closing, period)) return "tooEarly";
  let longestStep = closing;
  for (let i = first; i < last; i++) {
    longestStep = Math.max(longestStep, sampleAt(times, i + 1) - sampleAt(times, i));
  }
  return longestStep <= LONGEST_STEP * period ? { first, last, closing, longestStep } : "tooFewSamples";
}

/** Each sample's share of the cycle, by the trapezoid rule round the circle. */
export function shares(times: Float64Array, { first, last, closing }: Cycle, period: number): Float64Array {
  const stepAfter = (i: number) =>
    i < first || i === last ? closing : sampleAt(times, i + 1) - sampleAt(times, i);
  return Float64Array.from(
    { length: last - first + 1 },
    (_, k) => (stepAfter(first + k - 1) + stepAfter(first + k)) / (2 * period),
  );
}
