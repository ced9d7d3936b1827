import { expect, test } from "vitest";
import { characteristicOf, secondsOf } from "./curves";

const stage = (values) =>
  characteristicOf((name) => ({ StrVal: "100", Curve: "DT", Delay: "0ms", TmMult: "1.0", ...values })[name]);

test.each([
  ["IEC_SI", 10.029, 2.971],
  ["IEC_VI", 13.5, 1.5],
  ["IEC_EI", 26.667, 0.808],
  ["IEC_LTI", 120, 13.333],
  ["IEEE_MI", 3.803, 1.207],
  ["IEEE_VI", 7.028, 0.689],
  ["ieee_ei", 9.522, 0.407],
])("%s at 2 and 10 times the setting", (Curve, atTwo, atTen) => {
  const { seconds } = stage({ Curve, TmMult: "0.5", Delay: "9s" });
  expect(2 * seconds(2)).toBeCloseTo(atTwo, 2);
  expect(2 * seconds(10)).toBeCloseTo(atTen, 2);
  expect(seconds(50)).toBe(seconds(30));
});

test("a definite time is its delay, in any spelling", () => {
  expect(stage({ Delay: "T#1m30s", TmMult: "0.1" }).seconds(7)).toBe(90);
  expect(["200ms", "1.5S", "-1s", "5", "1s x"].map(secondsOf)).toEqual([
    0.2,
    1.5,
    -1,
    Number.NaN,
    Number.NaN,
  ]);
});

test("nonsense has no curve", () => {
  const nonsense = [{ StrVal: "" }, { StrVal: "0" }, { StrVal: "1e999" }, { Curve: "X" }, { Delay: "soon" }];
  for (const values of nonsense) expect(stage(values)).toBeUndefined();
});
