import fc from "fast-check";
import { expect, test } from "vitest";
import { clipOf, readClip } from "./clip";
import { removeNodes } from "./nodeEdits";
import { paste } from "./paste";
import { newDocument } from "./projectEdits";
import { library } from "./sampleLibrary";

const at = { x: 0, y: 0 };
const definition = (name, nodes) => ({
  name,
  task: "",
  block: { inputs: [{ name: "Go", type: "BOOL" }] },
  nodes,
  wires: [],
});

const source = () => ({
  ...newDocument(library, "Bay", "Trip"),
  parameters: { I1: "400", I2: "7" },
  signals: [
    { address: "BI0.0", label: "启动" },
    { address: "BI0.7", label: "Unused" },
  ],
  settings: [
    { target: "TON[0].PT", label: "Delay" },
    { target: "Outer[0].Go", label: "Enable" },
  ],
  events: ["TON[0].Q"],
  pages: [
    {
      name: "Trip",
      task: "fast",
      nodes: [
        { id: "a.b", read: "BI0.0", ...at },
        { id: "t", block: "TON", instance: 0, values: { PT: "1s" }, ...at },
        { id: "elapsed", read: "TON[0].ET", ...at },
        { id: "level", read: "I1", ...at },
        { id: "out", connector: "Start", ...at },
        { id: "in", continuation: "START", ...at },
        { id: "user", block: "Outer", instance: 0, ...at },
      ],
      wires: [
        { from: "a.b", to: "t.IN", feedback: true },
        { from: "t.Q", to: "out" },
      ],
    },
    definition("Outer", [{ id: "inner", block: "Inner", instance: 0, ...at }]),
    definition("Inner", [{ id: "t", block: "TON", instance: 0, values: { PT: "5ms" }, ...at }]),
    definition("Unused", []),
  ],
});

const copy = (document, index = 0) => {
  const page = document.pages[index];
  return JSON.stringify(
    clipOf(
      "first",
      document,
      page,
      page.nodes.map(({ id }) => id),
    ),
  );
};
const pasteInto = (document, text, project = "second", index = 0) =>
  paste({ library, project, document, page: document.pages[index] }, readClip(text));
const pageNames = ({ pages }) => pages.map(({ name }) => name);

test("another project gets what the piece needs, and no more", () => {
  const document = newDocument(library, "Other", "Page");
  const { nodes, notes } = pasteInto(document, copy(source()));
  expect(notes).toEqual([]);
  expect(pageNames(document)).toEqual(["Page", "Inner", "Outer"]);
  expect(document.signals).toEqual([{ address: "BI0.0", label: "启动" }]);
  expect(document.parameters).toEqual({ I1: "400" });
  expect(document.settings).toEqual(source().settings);
  expect(document.pages[0].wires).toEqual([
    { from: nodes[0].id, to: `${nodes[1].id}.IN`, feedback: true },
    { from: `${nodes[1].id}.Q`, to: nodes[4].id },
  ]);
});

test("a second copy shares nothing with the first but its definitions", () => {
  const document = source();
  const text = copy(document);
  document.pages[2].nodes[0].values.PT = "6ms";
  const { nodes } = pasteInto(document, text, "first");
  expect(new Set(document.pages[0].nodes.map(({ id }) => id)).size).toBe(14);
  expect(nodes.slice(1)).toMatchObject([
    { instance: 1 },
    { read: "TON[1].ET" },
    {},
    { connector: "Start_2" },
    { continuation: "Start_2" },
    { block: "Outer", instance: 1 },
  ]);
  expect(document.settings.map(({ target }) => target).slice(2)).toEqual(["TON[1].PT", "Outer[1].Go"]);
  expect(pageNames(document)).toEqual(pageNames(source()));
});

test("what a project has of its own stays, and each difference is told", () => {
  const document = source();
  document.pages[2].nodes[0].values.PT = "6ms";
  document.parameters.I1 = "900";
  document.signals[0].label = "Gas alarm";
  const own = structuredClone(document);
  const { nodes, notes } = pasteInto(document, copy(source()));
  expect(notes.map(Object.values)).toEqual([
    ["block", "Inner", "Inner_2"],
    ["block", "Outer", "Outer_2"],
    ["connector", "Start", "Start_2"],
    ["label", "BI0.0", "Gas alarm"],
    ["value", "I1", "900"],
  ]);
  expect(nodes.at(-1)).toMatchObject({ block: "Outer_2", instance: 0 });
  expect(document.settings.at(-1)).toEqual({ target: "Outer_2[0].Go", label: "Enable" });
  expect(document.pages.slice(1, 4)).toEqual(own.pages.slice(1));
  expect([document.parameters, document.signals]).toEqual([own.parameters, own.signals]);
  pasteInto(document, copy(source()));
  expect(pageNames(document).slice(4)).toEqual(["Inner_2", "Outer_2"]);
});

test("a cut and a paste keep numbers, settings and events", () => {
  const document = source();
  const text = copy(document);
  removeNodes(document, document.pages[0], ["t", "user", "out"]);
  expect(document.events).toEqual([]);
  expect(pasteInto(document, text, "first").notes).toEqual([]);
  expect([document.settings, document.events]).toEqual([source().settings, ["TON[0].Q"]]);
});

test("a definition's TON[0] is not the project's", () => {
  const document = source();
  expect(readClip(copy(document, 2)).settings).toEqual([]);
  removeNodes(document, document.pages[2], ["t"]);
  expect(pasteInto(document, copy(source()), "first", 3).notes).toMatchObject([{ kind: "settings" }]);
  expect(document.settings).toEqual(source().settings);
});

test("text that is no whole drawing is refused with its reason", () => {
  const text = copy(source());
  for (const foreign of ["", "BI0.0\tTrip", "null", JSON.stringify(source())])
    expect(readClip(foreign)).toBe("foreign");
  expect(readClip(text.slice(0, -9))).toBe("damaged");
  expect(readClip(text.replace('"x":0', '"x":"0"'))).toBe("damaged");
  expect(readClip(text.replace('"id":"t"', '"id":"in"'))).toBe("damaged");
  expect(readClip(text.replace('"format":1', '"format":2'))).toBe("newer");
  expect(readClip(text + " ".repeat(8 << 20))).toBe("tooLarge");
  expect(readClip(`\ufeff${JSON.stringify(JSON.parse(text), null, 2).replaceAll("\n", "\r\n")}\r\n`)).toEqual(
    readClip(text),
  );
});

test("a clip with any one value replaced is refused or pastes with no loose wire", () => {
  const property = fc.property(fc.noBias(fc.nat(110)), fc.jsonValue({ maxDepth: 1 }), (place, value) => {
    let count = 0;
    const text = JSON.stringify(JSON.parse(copy(source())), (_key, own) => (count++ === place ? value : own));
    if (typeof readClip(text) === "string") return;
    const document = source();
    const ids = pasteInto(document, text).nodes.map(({ id }) => id);
    for (const { from, to } of document.pages[0].wires.slice(2))
      expect(ids).toEqual(expect.arrayContaining([from.split(".")[0], to.split(".")[0]]));
  });
  fc.assert(property, { seed: 4, numRuns: 500 });
});
