import fc from "fast-check";
import { expect, test } from "vitest";
import { pinsOf } from "../document/pins";
import { library } from "../document/sampleLibrary";
import { endName } from "../document/wires";
import { bodyOf } from "./geometry";
import { dragged, layOut } from "./layout";

const kinds = [
  { read: "BI0.0" },
  { write: "BO0.0" },
  { block: "AND", inputs: 3 },
  { block: "TON", instance: 0 },
];
const number = fc.noBias(fc.nat(999));
const many = (item, maxLength) => fc.array(item, { minLength: 2, maxLength, size: "max" });

/** Nodes scattered over cells of the given size, and wired at random, backwards too. */
const pages = (width, height) =>
  fc
    .tuple(many(fc.tuple(number, number, number), 16), many(fc.tuple(number, number), 30))
    .map(([spots, pairs]) => {
      const nodes = spots.map(([kind, dx, dy], index) => ({
        id: `n${index}`,
        ...kinds[kind % kinds.length],
        x: (index % 4) * width + (dx % 5) * 10,
        y: (index >> 2) * height + (dy % 4) * 10,
      }));
      const ends = (side) =>
        nodes.flatMap((node) => pinsOf(library, node)[side].map(({ name }) => endName(node, name)));
      const [outputs, inputs] = [ends("outputs"), ends("inputs")];
      const sources = new Map(
        pairs.map(([a, b]) => [inputs[b % inputs.length], outputs[a % outputs.length]]),
      );
      const wires = [...sources]
        .filter(([to, from]) => to && from)
        .map(([to, from], index) => ({ from, to, feedback: index % 5 === 4 }));
      return { name: "", task: "fast", nodes, wires };
    });

/** Walks every routed wire in steps of 5, with none of the router's own geometry, and lists what would mislead. */
function faultsOf({ nodes, wires }) {
  const faults = [];
  const visits = new Map();
  const bodies = nodes.map(({ shape, at }) => bodyOf(shape, at));
  const pinAt = ({ node: id, pin: name }, output) => {
    const { shape, at } = nodes.find(({ node }) => node.id === id);
    const { x, y } = shape.pins.find((placed) => placed.pin.name === name && placed.output === output);
    return `${at.x + x} ${at.y + y}`;
  };
  for (const { wire, from, to, route } of wires.filter(({ routed }) => routed)) {
    const ends = [route.points[0], route.points.at(-1)].map(({ x, y }) => `${x} ${y}`);
    if (ends[0] !== pinAt(from, true) || ends[1] !== pinAt(to, false)) faults.push(`${wire.to} misses a pin`);
    for (const [index, end] of route.points.slice(1).entries()) {
      const start = route.points[index];
      if (start.x !== end.x && start.y !== end.y) faults.push(`${wire.to} slants`);
      const [dx, dy] = [Math.sign(end.x - start.x), Math.sign(end.y - start.y)];
      for (let run = 0; run <= Math.abs(end.x - start.x) + Math.abs(end.y - start.y); run += 5) {
        const [x, y] = [start.x + dx * run, start.y + dy * run];
        const inside = (body) =>
          x > body.x && x < body.x + body.width && y > body.y && y < body.y + body.height;
        if (bodies.some(inside)) faults.push(`${wire.to} runs through a node`);
        const key = `${x} ${y} ${dx ? "across" : "down"}`;
        if ((visits.get(key) ?? wire.from) !== wire.from) faults.push(`two signals share ${key}`);
        visits.set(key, wire.from);
      }
    }
  }
  return faults;
}

const check = (...parts) => fc.assert(fc.property(...parts), { seed: 8, numRuns: 60 });

test("with room between the nodes, every wire is routed at right angles, round nodes and on no other signal", () =>
  check(pages(260, 170), (page) => {
    const layout = layOut(library, page);
    expect(layout.wires.filter(({ routed }) => routed)).toHaveLength(page.wires.length);
    expect(faultsOf(layout)).toEqual([]);
  }));

test("where nodes crowd and overlap, a wire is left unrouted before it is laid on another signal", () =>
  check(pages(130, 60), (page) => {
    expect(faultsOf(layOut(library, page))).toEqual([]);
  }));

test("the same holds during a drag, when only the disturbed nets are routed again", () =>
  check(pages(260, 170), number, number, (page, x, y) => {
    const moved = new Map([["n0", { x, y: y % 600 }]]);
    expect(faultsOf(dragged(layOut(library, page), moved))).toEqual([]);
  }));

test("typing a value, negating a pin or changing an address moves no wire", () =>
  check(pages(260, 170), (page) => {
    const changes = { values: { PT: "123456789ms", IN1: "TRUE" }, negate: ["IN", "OUT"] };
    const nodes = page.nodes.map((node) => ({ ...node, ...changes, read: node.read && "BI7.31" }));
    const routes = (drawn) => layOut(library, drawn).wires.map(({ route }) => route);
    expect(routes({ ...page, nodes })).toEqual(routes(page));
  }));

const edits = {
  move: (page, k, x, y) => ({
    ...page,
    nodes: page.nodes.map((n, i) => (i === k % page.nodes.length ? { ...n, x, y } : n)),
  }),
  moveHalf: (page, _, x, y) => ({
    ...page,
    nodes: page.nodes.map((n, i) => (i < 8 ? { ...n, x: n.x + (x % 9) * 10, y: n.y + (y % 9) * 10 } : n)),
  }),
  add: (page, k, x, y) => ({
    ...page,
    nodes: [...page.nodes, { id: `new${page.nodes.length}`, ...kinds[k % 4], x, y }],
  }),
  grow: (page, k) => ({
    ...page,
    nodes: page.nodes.map((n) => (n.inputs ? { ...n, inputs: 3 + (k % 6) } : n)),
  }),
  unwire: (page, k) => ({ ...page, wires: page.wires.filter((_, i) => i !== k % page.wires.length) }),
};

test("the wires that are kept from edit to edit never come to lie under a node or on another signal", () =>
  check(
    pages(260, 170),
    many(fc.tuple(fc.constantFrom(...Object.values(edits)), number, number, number), 5),
    (start, steps) => {
      let [page, layout] = [start, layOut(library, start)];
      for (const [edit, k, x, y] of steps) {
        page = edit(page, k, x, y % 600);
        layout = layOut(library, page, layout);
        expect(faultsOf(layout)).toEqual([]);
      }
    },
  ));

test("taking a gate's open inputs away moves no wire, though a shorter way has opened", () =>
  check(pages(260, 170), (page) => {
    const before = layOut(library, edits.grow(page, 3));
    expect(layOut(library, page, before).wires).toEqual(before.wires);
  }));

test("a detour ends when the block that caused it is deleted", () => {
  const nodes = [
    { id: "a", read: "BI0.0", x: 0, y: 0 },
    { id: "b", write: "BO0.0", x: 500, y: 0 },
    { id: "between", block: "AND", x: 300, y: 0 },
  ];
  const page = { name: "", task: "fast", nodes, wires: [{ from: "a", to: "b" }] };
  const before = layOut(library, page);
  const after = layOut(library, { ...page, nodes: nodes.slice(0, 2) }, before);
  expect([before, after].map(({ wires }) => wires[0].route.points.length)).toEqual([6, 2]);
});

test("a signal with several readers has a junction dot for each but one, on a wire of its own", () =>
  check(pages(260, 170), (page) => {
    const { wires } = layOut(library, page);
    for (const net of new Set(wires.map(({ net }) => net))) {
      const routes = wires.filter((wire) => wire.net === net).map(({ route }) => route);
      const branching = routes.filter(({ branch }) => branch);
      expect(branching).toHaveLength(routes.length - 1);
      for (const route of branching) {
        const [{ x, y }] = route.branch;
        const passes = (a, b) => b && (a.x - x) * (b.x - x) <= 0 && (a.y - y) * (b.y - y) <= 0;
        const others = routes.filter((other) => other !== route).map((other) => other.branch ?? other.points);
        expect(others.some((points) => points.some((point, i) => passes(point, points[i + 1])))).toBe(true);
      }
    }
  }));
