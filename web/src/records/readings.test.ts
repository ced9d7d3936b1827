import { expect, test } from "vitest";
import { amount, degrees } from "./format";
import { pairFiles } from "./pairFiles";
import { readingsAt } from "./readings";
import { decodeRecording } from "./recording";

/** Two channels of one wave at 1200 Hz, of which the second is sampled 500 µs late. A gap precedes sample 50. */
function skewed() {
  const count = 100;
  const buffer = new ArrayBuffer(16 + 16 * count);
  new Uint32Array(buffer).set([1, count, 2, 0]);
  const times = Array.from({ length: count }, (_, i) => i / 1200);
  new Float64Array(buffer, 16).set(times);
  const wave = (late) =>
    times.map((time) => Math.SQRT2 * Math.cos(100 * Math.PI * (time + late) + Math.PI / 6));
  new Float32Array(buffer, 16 + 8 * count).set([...wave(0), ...wave(500e-6)]);
  const analogs = [0, 500].map((skew) => ({ skew, primary: 600, secondary: 5, onSecondary: false }));
  return decodeRecording({ analogs, statuses: [], gaps: [{ sample: 50, hidden: 3 }] }, buffer);
}

test("readings allow for skew and the transformer, and never reach across a gap", () => {
  const recording = skewed();
  const late = recording.analogs[1];
  const read = (sample, side, reference) => {
    const readings = readingsAt(recording, sample, 50, side, reference);
    const spectrum = readings.spectrum(late);
    return readings.problem ?? `${amount(spectrum.rms)} ${degrees(readings.angle(spectrum.harmonics[0], 1))}`;
  };
  expect([read(49, "primary"), read(49, "secondary", 0)]).toEqual(["1.000 30.0°", "0.0083 0.0°"]);
  expect([read(50, "recorded"), read(73, "recorded")]).toEqual(["tooFewSamples", "1.000 30.0°"]);
});

test("amounts keep four digits", () => {
  const values = [9.99999, -1234.4, 9999.7, 164299, -2.5e6, -1e-7, Number.NaN];
  expect(values.map((value) => amount(value))).toEqual([
    "10.00",
    "−1234",
    "10.00k",
    "164.3k",
    "−2.500M",
    "0.0000",
    "–",
  ]);
  expect(amount(-1.5e-6, 2e-6)).toBe("−1.5e-6");
});

test("dropped files are sorted into records", () => {
  const paired = (...names) =>
    pairFiles(names.map((name) => ({ name }))).map((files) => files.map(({ name }) => name));
  expect(paired("a.1.CFG", "a.2.cfg", "A.1.dat", "a.1.cff")).toEqual([
    ["a.1.CFG", "A.1.dat"],
    ["a.2.cfg"],
    ["a.1.cff"],
  ]);
  expect(paired("a (1).dat", "a.cfg")).toEqual([["a (1).dat", "a.cfg"]]);
});
