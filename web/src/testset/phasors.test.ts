import fc from "fast-check";
import { expect, test } from "vitest";
import { balanced, completed, isBalanced, polar } from "./phasors";

test("a blank angle is that of a positive sequence, and a blank input is left out", () => {
  expect(completed(balanced("I3P0", "5@"))).toEqual({
    "I3P0.A": "5@0",
    "I3P0.B": "5@-120",
    "I3P0.C": "5@120",
  });
  expect(completed({ "I3P0.A": " @", "I3P0.B": "@30", "I3P0.Hz": " ", "BI0.0": "1" })).toEqual({
    "I3P0.B": "@30",
    "BI0.0": "1",
  });
});

test("balanced phases add up to nothing, with B lagging A", () => {
  const property = fc.property(fc.integer({ min: -7200, max: 7200 }), (tenths) => {
    const inputs = balanced("U3P0", `1@${tenths / 10}`);
    const [a, b, c] = Object.values(inputs).map((text) => (Number(polar(text).angle) * Math.PI) / 180);
    expect(Math.cos(a) + Math.cos(b) + Math.cos(c)).toBeCloseTo(0);
    expect(Math.sin(a) + Math.sin(b) + Math.sin(c)).toBeCloseTo(0);
    expect(Math.sin(a - b)).toBeGreaterThan(0);
    expect(isBalanced("U3P0", inputs)).toBe(true);
    expect(isBalanced("U3P0", { ...inputs, "U3P0.C": "0@0" })).toBe(false);
  });
  fc.assert(property, { seed: 1 });
});
