import { expect, test } from "vitest";
import { endsOf } from "../document/connectors";
import { newDocument } from "../document/projectEdits";
import { library } from "../document/sampleLibrary";
import { connect, looseWires } from "../document/wireEdits";
import { offersFor } from "./adding/offers";
import { aligned, distributed } from "./arrange";
import { insert, insertionOf } from "./dropping";
import { shapeOf } from "./geometry";
import { layOut } from "./layout";

function contextOf(nodes, wires = []) {
  const page = { name: "Page", task: "fast", nodes: nodes.map((node) => ({ x: 0, y: 0, ...node })), wires };
  return { library, page, document: { ...newDocument(library, "Bay", ""), pages: [page] } };
}

test("a loose wire is offered only what fits it, also through a connector", () => {
  const context = contextOf(
    [
      { id: "load", read: "AI0" },
      { id: "named", connector: "Load" },
      { id: "timer", block: "TON", instance: 0 },
      { id: "sum", block: "ADD" },
    ],
    [{ from: "load", to: "named" }],
  );
  const offered = (typed, node, pin, output) =>
    offersFor(context, typed, { node, pin, output }).map(
      (offer) => `${offer.kind} ${offer.name} ${offer.pin}`,
    );
  expect(offered("", "load", "OUT", true)).toEqual(["block ADD IN1"]);
  expect(offered("", "timer", "IN", false)).toEqual(["block AND OUT", "block TON Q"]);
  expect(offered("TON", "timer", "ET", true)).toEqual(["block TON PT"]);
  expect(offered("BI0.1", "timer", "Q", true)).toEqual([]);
  expect(offered("Load", "sum", "IN1", false)).toEqual(["continuation Load OUT"]);
  expect(offered("2s", "timer", "PT", false)).toEqual(["value 2s undefined"]);
});

test("an exact name comes before a block that only mentions it", () => {
  const [first, second] = offersFor(contextOf([{ id: "named", connector: "Delay" }]), "delay");
  expect([first.kind, second.name]).toEqual(["continuation", "TON"]);
});

test.each([
  ["and4", { node: { block: "AND", inputs: 4 } }],
  ["TON 200 ms", { node: { block: "TON", values: { PT: "200ms" } } }],
  ["ton pt = T#1s", { node: { values: { PT: "T#1s" } } }],
  ["bo0.1 合闸 出口", { node: { write: "BO0.1" }, label: "合闸 出口" }],
  ["!BI0.1", { node: { read: "BI0.1" }, negated: true }],
  ["> Start", { node: { connector: "Start" } }],
  ["// why", { node: { comment: "why" } }],
])("%s is understood", (typed, offer) => expect(offersFor(contextOf([]), typed)[0]).toMatchObject(offer));

test.each(["AND99", "TON3", "TON Q=1", "TON 1s 2s", "!AI0"])("%s offers nothing", (typed) =>
  expect(offersFor(contextOf([]), typed)).toEqual([]),
);

test("a block goes into a wire that it fits, and feedback stays at the reader", () => {
  const { document, page } = contextOf(
    [
      { id: "in", read: "BI0.0" },
      { id: "out", write: "BO0.0", x: 500 },
    ],
    [{ from: "in", to: "out", feedback: true }],
  );
  const { wires } = layOut(library, page);
  const timer = { id: "t", block: "TON", instance: 0, x: 250, y: 10 };
  expect(insertionOf(library, document, page, wires, { ...timer, y: 100 })).toBeUndefined();
  expect(insertionOf(library, document, page, wires, { ...timer, block: "ADD" })).toBeUndefined();
  const found = insertionOf(library, document, page, wires, timer);
  page.nodes.push(timer);
  insert(page, "t", found);
  expect(timer.y).toBe(0);
  expect(page.wires).toEqual([
    { from: "t.Q", to: "out", feedback: true },
    { from: "in", to: "t.IN" },
  ]);
});

test("a loop through a connector gets its feedback, and a page's own connector wins", () => {
  const { document, page } = contextOf(
    [
      { id: "gate", block: "AND" },
      { id: "out", connector: "Held" },
      { id: "in", continuation: "held" },
    ],
    [{ from: "gate.OUT", to: "out" }],
  );
  connect(document, page, { node: "in", pin: "OUT" }, { node: "gate", pin: "IN1" });
  expect(page.wires[1].feedback).toBe(true);
  document.pages.unshift(
    contextOf([
      { id: "far", connector: "Held" },
      { id: "near", continuation: "Held" },
    ]).page,
  );
  expect(endsOf(document, page, page.nodes[2]).map(({ node }) => node.id)).toEqual(["out", "in"]);
});

test("nodes are aligned and distributed on the grid", () => {
  const { nodes } = contextOf([
    { id: "a", read: "BI0.0", x: 3, y: 20 },
    { id: "b", block: "AND", x: 150, y: 50 },
    { id: "c", read: "BI0.1", x: 400, y: 200 },
  ]).page;
  const along = (places, axis) => [...places.values()].map((place) => place[axis]);
  expect(along(aligned(library, nodes, "right"), "x")).toEqual([400, 480, 400]);
  expect(along(aligned(library, nodes, "centre"), "x")).toEqual([200, 240, 200]);
  expect(along(aligned(library, nodes, "top"), "y")).toEqual([20, 20, 20]);
  expect(along(aligned(library, nodes, "bottom"), "y")).toEqual([200, 180, 200]);
  expect(along(distributed(library, nodes, "x"), "x")).toEqual([0, 240, 400]);
});

test("a value, a bubble or another number moves no wire", () => {
  const routes = (more) => {
    const { page } = contextOf(
      [
        { id: "in", read: "BI0.0" },
        { id: "t", block: "TON", instance: 0, x: 240, ...more },
        { id: "out", write: "BO0.0", x: 420, y: 20 },
      ],
      [
        { from: "in", to: "t.IN" },
        { from: "in", to: "out" },
      ],
    );
    return layOut(library, page).wires.map(({ route }) => route.points);
  };
  expect(routes({ values: { PT: "T#1h30m15s250ms" }, negate: ["IN", "Q"], instance: 4000 })).toEqual(
    routes({}),
  );
});

test("a placed block loses the pins that its type lost, and their wires can be removed", () => {
  const wires = [
    { from: "t.Q", to: "out" },
    { from: "t.ET", to: "out" },
    { from: "gone", to: "t.IN" },
    { from: "t.Q", to: "alien.X" },
  ];
  const { page } = contextOf(
    [
      { id: "t", block: "TON" },
      { id: "out", write: "BO0.0" },
      { id: "alien", block: "ALIEN" },
    ],
    wires,
  );
  const changed = {
    ...library,
    blocks: library.blocks.map((block) => ({ ...block, outputs: block.outputs.slice(0, 1) })),
  };
  const pins = (known) => shapeOf(known, page.nodes[0]).pins.map(({ pin }) => pin.name);
  expect(pins(library)).toEqual(["IN", "PT", "Q", "ET"]);
  expect(pins(changed)).toEqual(["IN", "PT", "Q"]);
  expect(looseWires(changed, page)).toEqual(wires.slice(1, 3));
});
