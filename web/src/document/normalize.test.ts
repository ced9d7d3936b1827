import { expect, test } from "vitest";
import { parseAddress } from "./addresses";
import { removePins, setInstance, strayPins } from "./nodeEdits";
import { normalize } from "./normalize";
import { pinsOf } from "./pins";
import { library } from "./sampleLibrary";

const at = { x: 0, y: 0 };
const project = (nodes, wires = [], rest = {}) => ({
  format: 1,
  name: "Bay",
  library: "sample",
  pages: [{ name: "Trip", task: "FAST", nodes, wires }],
  ...rest,
});

test.each([
  [" bi1.31 ", "BI1.31", "BOOL"],
  ["BI1", "BI1", "INT"],
  ["i3p0", "I3P0", "3P"],
  ["I3.0", "I3.0", "BOOL"],
])("%j is the address %s, a %s", (typed, text, type) => {
  expect(parseAddress(library, typed)).toMatchObject({ text, type });
});

test.each(["", "BI8.0", "BI0.32", "AI0.1", "XX0", "BI", "TON[0].ET"])("%j is no address", (typed) => {
  expect(parseAddress(library, typed)).toBeUndefined();
});

test("a file in any letter case is spelt as the library spells it, and missing instances are pinned", () => {
  const nodes = [
    { id: "in", read: "bi0.0", ...at },
    { id: "a.b", block: "ton", negate: ["in"], values: { pt: "1s" }, ...at },
    { id: "first", block: "TON", instance: 0, ...at },
    { id: "odd", block: "Nope", ...at },
  ];
  const source = project(nodes, [{ from: "in", to: "a.b.in" }], { settings: [{ target: "ton[0].pt" }] });
  const { pages, settings } = normalize(library, source);
  expect(pages[0]).toMatchObject({ task: "fast", wires: [{ from: "in", to: "a.b.IN" }] });
  expect(pages[0].nodes).toEqual([
    { id: "in", read: "BI0.0", ...at },
    { id: "a.b", block: "TON", instance: 1, negate: ["IN"], values: { PT: "1s" }, ...at },
    nodes[2],
    nodes[3],
  ]);
  expect(settings).toEqual([{ target: "TON[0].PT" }]);
});

test("a new instance number takes the block's settings and readers along, and no other's", () => {
  const timer = { id: "t", block: "TON", instance: 1, ...at };
  const readers = ["TON[1].ET", "TON[10].ET"].map((read) => ({ id: read, read, ...at }));
  const document = project([timer, ...readers], [], { settings: [{ target: "TON[1].PT" }] });
  setInstance(document, document.pages[0], timer, 7);
  expect(readers.map(({ read }) => read)).toEqual(["TON[7].ET", "TON[10].ET"]);
  expect(document.settings).toEqual([{ target: "TON[7].PT" }]);
});

test("pins that a block's type does not have are not drawn, and can be removed", () => {
  const gate = { id: "g", block: "AND", negate: ["IN1", "IN3"], values: { EN: "TRUE" }, ...at };
  const wires = ["g.IN1", "g.IN4"].map((to) => ({ from: "in", to }));
  const [page] = project([gate, { id: "in", read: "BI0.0", ...at }], wires).pages;
  const { inputs, outputs } = pinsOf(library, gate);
  expect(inputs.map(({ name }) => name)).toEqual(["IN1", "IN2"]);
  removePins(page, gate, strayPins(page, gate, [...inputs, ...outputs]));
  expect(gate).toEqual({ id: "g", block: "AND", negate: ["IN1"], ...at });
  expect(page.wires).toEqual([{ from: "in", to: "g.IN1" }]);
});
