import { expect, test } from "vitest";
import { library } from "../document/sampleLibrary";
import { search } from "./entries";

const signals = [{ address: "BO0.3", label: "Trip 跳闸", description: "To the breaker coil" }];

test.each([
  ["ton", "block TON"],
  ["up delay", "block TON"],
  [" bi1.1 ", "signal BI1.1"],
  ["跳闸", "signal BO0.3"],
  ["COIL", "signal BO0.3"],
  ["relay", "area BO"],
  ["(", undefined],
])("the best match for %j is %s", (query, key) => {
  expect(search(library, signals, query)[0]?.key).toBe(key);
});
