import fc from "fast-check";
import { expect, test } from "vitest";
import type { Signal } from "../api/client";
import { library } from "../document/sampleLibrary";
import { cellsAsText, parseCells } from "./clipboard";
import { type Entry, plan, signalsAfter } from "./plan";

const project = (signals: Signal[]) => ({ format: 1, name: "p", library: "sample", pages: [], signals });
const named = ["A", "B", "C"].map((label, bit) => ({ address: `BI0.${bit}`, label, description: "old" }));
const numbered = (entries: Omit<Entry, "line">[]) =>
  entries.map((entry, index) => ({ ...entry, line: index + 1 }));
const results = (...entries: Omit<Entry, "line">[]) =>
  plan(library, project(named), numbered(entries)).map(({ outcome, refusal }) =>
    refusal ? `${refusal.code} ${refusal.detail}` : outcome,
  );

test("each row is judged", () => {
  expect(
    results(
      { address: "%bi0.0", label: "A" },
      { address: "ＢＩ０。１", description: "" },
      { address: "BO0.0", label: "Trip" },
      { address: "BO0.0", label: "Trip" },
      { address: "BO9.0", label: "Far" },
      { address: "BO0.1", label: "c" },
      { address: "BO0.2", label: "#N/A" },
      { address: "BO0.3", label: "One" },
      { address: "bo0.03", label: "Other" },
    ),
  ).toEqual([
    "same",
    "changed",
    "added",
    "same",
    "badAddress BO9.0",
    "labelTaken BI0.2",
    "cellError #N/A",
    "twice 9",
    "twice 8",
  ]);
});

test("characters that cannot be seen do not get into a label", () => {
  const rows = ["Trip A", "Trip\u00a0A", "\u001b[32mTrip"].map((label, bit) => ({
    address: `BO0.${bit}`,
    label,
  }));
  expect(results(...rows)).toEqual(["added", "labelTaken BO0.0", "control "]);
});

test("labels may be swapped, but not taken from a row that is refused", () => {
  const first = { address: "BI0.0", label: "B" };
  expect(results(first, { address: "BI0.1", label: "A" })).toEqual(["changed", "changed"]);
  expect(results(first, { address: "BI0.1", label: "C" })).toEqual(["labelTaken BI0.1", "labelTaken BI0.2"]);
});

test("the list becomes what the preview shows, and no label comes twice", () => {
  const entry = fc.record({
    address: fc.constantFrom("BI0.0", "BI0.1", "BI0.2", "BO0.0", "BO0.1", "X"),
    label: fc.constantFrom("A", "a", "B", "C", "D", "", undefined),
    description: fc.constantFrom("new", "", undefined),
  });
  const property = fc.property(fc.array(entry, { maxLength: 6 }), (entries) => {
    const steps = plan(library, project(named), numbered(entries));
    const after = signalsAfter(named, steps);
    const labels = after.flatMap(({ label }) => label?.toLowerCase() ?? []);
    expect(new Set(labels).size).toBe(labels.length);
    for (const step of steps) {
      const { label = "", description = "" } = after.find(({ address }) => address === step.address) ?? {};
      expect({ label, description }).toEqual(step.refusal ? step.before : step.after);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 3000 });
});

test("cells are read as Excel copies them", () => {
  expect(parseCells('"A" phase\t"two\r\nlines ""x"""\t\r\n\t"B"\t5" pipe\r\n')).toEqual([
    ['"A" phase', 'two\nlines "x"', ""],
    ["", '"B"', '5" pipe'],
  ]);
});

test("copied cells paste back the same", () => {
  const cell = fc.string({ unit: fc.constantFrom(..."a跳=-'\"\t\n "), maxLength: 5 });
  const block = fc.array(fc.array(cell, { minLength: 1, maxLength: 3 }), { minLength: 1, maxLength: 3 });
  fc.assert(
    fc.property(block, (cells) => void expect(parseCells(cellsAsText(cells))).toEqual(cells)),
    { seed: 1, numRuns: 1000 },
  );
});
