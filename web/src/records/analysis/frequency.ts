import { cycleEndingAt } from "./cycle";
import { angle, magnitude, turned } from "./phasor";
import { nearestSample, sampleAt } from "./search";
import { analyser } from "./spectrum";

export const FREQUENCY_RANGE = { min: 5, max: 1000 };

/** The frequency of the two cycles that end at a sample, from how far the fundamental turns between them. */
export function measureFrequency(times: Float64Array, values: Float32Array, last: number, guess: number) {
  const earlier = nearestSample(times, sampleAt(times, last) - 1 / guess);
  const between = sampleAt(times, last) - sampleAt(times, earlier);
  let hertz = guess;
  for (let round = 0; round < 30 && hertz >= FREQUENCY_RANGE.min && hertz <= FREQUENCY_RANGE.max; round++) {
    const before = fundamental(times, values, earlier, 1 / hertz);
    const after = fundamental(times, values, last, 1 / hertz);
    if (!before || !after) return undefined;
    const slip = angle(turned(after.phasor, -angle(before.phasor))) / (2 * Math.PI * between);
    hertz += slip;
    if (Math.abs(slip) < 1e-4) return before.dominates && after.dominates ? hertz : undefined;
  }
  return undefined;
}

function fundamental(times: Float64Array, values: Float32Array, last: number, period: number) {
  const cycle = cycleEndingAt(times, last, period);
  const spectrum = typeof cycle === "string" ? undefined : analyser(times, cycle, period)(values);
  if (!spectrum) return undefined;
  const [phasor] = spectrum.harmonics;
  return { phasor, dominates: magnitude(phasor) > 0.8 * spectrum.rms };
}
