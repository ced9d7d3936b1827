import fc from "fast-check";
import { expect, test } from "vitest";
import { cycleEndingAt } from "./cycle";
import { edgesOf, nextEdge, stateAt } from "./edges";
import { Extent } from "./extent";
import { measureFrequency } from "./frequency";
import { magnitude, polar, sequences } from "./phasor";
import { runningRms } from "./runningRms";
import { nearestSample } from "./search";
import { analyser, distortion } from "./spectrum";

const check = (property) => fc.assert(property, { seed: 1, numRuns: 200 });
const between = (min, max) => fc.integer({ min: 0, max: 1e6 }).map((n) => min + ((max - min) * n) / 1e6);
const phasors = (min, max) => fc.tuple(between(min, max), between(-Math.PI, Math.PI));
const apart = (a, b) => Math.hypot(a.re - b.re, a.im - b.im);
const evenly = (rate, count) => Float64Array.from({ length: count }, (_, i) => i / rate - 0.013);

/** Samples a constant and harmonics, given from the fundamental up as [RMS, angle]. */
const wave = (times, hertz, harmonics, dc = 0) =>
  Float32Array.from(times, (t) =>
    harmonics.reduce(
      (sum, [rms, angle], k) => sum + Math.SQRT2 * rms * Math.cos(2 * Math.PI * hertz * (k + 1) * t + angle),
      dc,
    ),
  );

function spectrumAt(times, values, hertz, last = times.length - 1) {
  const cycle = cycleEndingAt(times, last, 1 / hertz);
  return typeof cycle === "string" ? cycle : analyser(times, cycle, 1 / hertz)(values);
}

const distorted = fc.record({
  hertz: between(16, 65),
  fundamental: phasors(10, 100),
  others: fc.array(phasors(0, 20), { maxLength: 49, size: "max" }),
  dc: between(-50, 50),
});

function expectExact(times, { hertz, fundamental, others, dc }, slowestPerCycle) {
  const harmonics = [fundamental, ...others].slice(0, Math.floor((slowestPerCycle - 1) / 2));
  const found = spectrumAt(times, wave(times, hertz, harmonics, dc), hertz);
  const sizes = harmonics.map(([rms]) => rms);
  expect(found.harmonics.length).toBeGreaterThanOrEqual(harmonics.length);
  const errors = found.harmonics.map((phasor, k) => apart(phasor, polar(...(harmonics[k] ?? [0, 0]))));
  expect(Math.max(...errors)).toBeLessThan(1e-4);
  expect(found.dc).toBeCloseTo(dc, 4);
  expect(found.rms).toBeCloseTo(Math.hypot(dc, ...sizes), 4);
  if (found.harmonics.length > 1) {
    expect(distortion(found)).toBeCloseTo(Math.hypot(...sizes.slice(1)) / sizes[0], 4);
  }
}

test("harmonics, RMS and THD are exact at any number of samples a cycle", () => {
  const nearlyWhole = fc.tuple(fc.integer({ min: 5, max: 64 }), between(-0.01, 0.01)).map(([n, d]) => n + d);
  check(
    fc.property(distorted, fc.oneof(between(4, 300), nearlyWhole), (signal, perCycle) =>
      expectExact(evenly(signal.hertz * perCycle, 320), signal, perCycle),
    ),
  );
});

test("and where the sample rate changes within the cycle", () => {
  check(
    fc.property(distorted, between(8, 100), between(8, 100), between(0.1, 0.9), (signal, one, two, part) => {
      const times = [0];
      while (times.length < 200) times.push(times.at(-1) + 1 / (signal.hertz * one));
      for (let i = 0; i < two * part; i++) times.push(times.at(-1) + 1 / (signal.hertz * two));
      expectExact(Float64Array.from(times), signal, Math.min(one, two));
    }),
  );
});

test("a whole number of samples gives the Fourier transform and plain RMS of any samples", () => {
  check(
    fc.property(fc.array(between(-100, 100), { minLength: 4, maxLength: 120, size: "max" }), (samples) => {
      const values = Float32Array.from(samples);
      const n = values.length;
      const times = Float64Array.from(values, (_, i) => i / (50 * n));
      const found = spectrumAt(times, values, 50);
      const rms = Math.hypot(...values) / Math.sqrt(n);
      expect(found.rms).toBeCloseTo(rms, 6);
      expect(runningRms(times, values, 0.02)[n - 1]).toBeCloseTo(rms, 4);
      found.harmonics.forEach((phasor, k) => {
        const sum = (f) => values.reduce((s, v, i) => s + v * f((2 * Math.PI * (k + 1) * i) / n), 0);
        const transform = { re: (Math.SQRT2 * sum(Math.cos)) / n, im: (-Math.SQRT2 * sum(Math.sin)) / n };
        expect(apart(phasor, transform)).toBeLessThan(1e-6);
      });
    }),
  );
});

test("there is no result before a full cycle, over a missing sample, or over a gap in time", () => {
  const times = evenly(1200, 150).map((t, i) => (i >= 100 ? t + 1 : t));
  const values = wave(times, 50, [[1, 0]]);
  values[50] = Number.NaN;
  const trace = runningRms(times, values, 0.02);
  const outcomes = [22, 23, 49, 50, 73, 74, 99, 100, 110, 123].map((last) => {
    const found = spectrumAt(times, values, 50, last);
    expect(Number.isNaN(trace[last])).toBe(found?.rms === undefined);
    return found?.rms?.toFixed(4) ?? found;
  });
  const [one, few] = ["1.0000", "tooFewSamples"];
  expect(outcomes).toEqual(["tooEarly", one, one, undefined, undefined, one, one, few, few, one]);
});

test("the RMS trace of a sine is within 0.1 % from 16 samples a cycle", () => {
  check(
    fc.property(between(16, 100), phasors(1, 1000), (perCycle, phasor) => {
      const times = evenly(60 * perCycle, 300);
      const trace = runningRms(times, wave(times, 60, [phasor]), 1 / 60).subarray(100);
      expect(Math.max(...trace.map((rms) => Math.abs(rms / phasor[0] - 1)))).toBeLessThan(0.001);
    }),
  );
});

test("symmetrical components undo the sum of three balanced systems", () => {
  check(
    fc.property(phasors(0, 100), phasors(0, 100), phasors(0, 100), (positive, negative, zero) => {
      const phase = (lag) =>
        [polar(positive[0], positive[1] - lag), polar(negative[0], negative[1] + lag), polar(...zero)].reduce(
          (a, b) => ({ re: a.re + b.re, im: a.im + b.im }),
        );
      const found = sequences(phase(0), phase((2 * Math.PI) / 3), phase((4 * Math.PI) / 3));
      expect(apart(found.positive, polar(...positive))).toBeLessThan(1e-9);
      expect(apart(found.negative, polar(...negative))).toBeLessThan(1e-9);
      expect(magnitude(found.zero)).toBeCloseTo(zero[0], 9);
    }),
  );
});

test("frequency is found from a guess of 50 Hz, and not in a constant", () => {
  const times = evenly(2000, 200);
  check(
    fc.property(between(42, 63), phasors(50, 100), phasors(0, 5), (hertz, fundamental, third) => {
      const values = wave(times, hertz, [fundamental, [0, 0], third], 3);
      expect(measureFrequency(times, values, 199, 50)).toBeCloseTo(hertz, 3);
    }),
  );
  expect(measureFrequency(times, wave(times, 50, [], 7), 199, 50)).toBeUndefined();
});

test("an extent and the nearest sample are those of a plain search", () => {
  const samples = fc.array(fc.oneof(between(-9, 9), fc.constant(Number.NaN)), {
    maxLength: 300,
    size: "max",
  });
  check(
    fc.property(samples, fc.nat(300), fc.nat(300), between(-1, 2), (list, a, b, time) => {
      const values = Float32Array.from(list);
      const [from, to] = [Math.min(a, b, list.length), Math.min(Math.max(a, b), list.length)];
      const present = values.slice(from, to).filter((value) => !Number.isNaN(value));
      const { low, high } = new Extent(values).over(from, to);
      expect([low, high]).toEqual([Math.min(...present), Math.max(...present)]);
      const distances = evenly(200, a + 1).map((t) => Math.abs(t - time));
      expect(distances[nearestSample(evenly(200, a + 1), time)]).toBe(Math.min(...distances));
    }),
  );
});

test("packed states give back every state and edge", () => {
  check(
    fc.property(
      fc.array(fc.boolean(), { minLength: 1, maxLength: 130, size: "max" }),
      fc.nat(129),
      (states, n) => {
        const words = new Uint32Array(Math.ceil(states.length / 32));
        for (const [i, state] of states.entries()) words[i >> 5] |= Number(state) << (i & 31);
        const channel = edgesOf(words, states.length);
        const changes = [...states.keys()].filter((i) => i > 0 && states[i] !== states[i - 1]);
        expect(states.map((_, i) => stateAt(channel, i))).toEqual(states);
        expect(nextEdge([channel], n, 1)).toBe(changes.find((i) => i > n));
        expect(nextEdge([channel], n, -1)).toBe(changes.findLast((i) => i < n));
      },
    ),
  );
});
