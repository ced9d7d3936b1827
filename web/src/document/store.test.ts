import fc from "fast-check";
import { expect, test } from "vitest";
import { accept } from "../canvas/adding/accept";
import { offersFor } from "../canvas/adding/offers";
import { aligned, distributed } from "../canvas/arrange";
import { writeComment } from "../canvas/Comment";
import { deleteSelection } from "../canvas/commands";
import { commandContext } from "../canvas/context";
import { dropNode } from "../canvas/dropping";
import { shapeOf } from "../canvas/geometry";
import { layOut } from "../canvas/layout";
import { useOverlay } from "../canvas/overlay";
import { duplicate, pasteClip, selectedClip } from "../canvas/pasting";
import { changeInputs, splitWire, wireToBody } from "../canvas/pinCommands";
import { addPage, deletePage, renamePage, reorderPage } from "../editor/pageCommands";
import { readClip } from "./clip";
import { renameEnd } from "./connectors";
import { useLibraryStore } from "./library";
import {
  moveNodes,
  newBlockNode,
  newComment,
  newSignalNode,
  removeNodes,
  setDirection,
  setInputCount,
  setNegated,
} from "./nodeEdits";
import { instanceName, pinsOf, settingTarget } from "./pins";
import { describeSetting, describeSignal, newDocument, openSetting, setEntry } from "./projectEdits";
import { library } from "./sampleLibrary";
import { editPage, useDocument } from "./store";
import { connect, removeWires } from "./wireEdits";
import { isComment, nodesById, resolveEnd, wireKey } from "./wires";

useLibraryStore.setState({ library });

const state = useDocument.getState;
const pick = (list, n) => list[n % list.length];
const onNode = (change) => (a, b) =>
  editPage((page, document) => page.nodes.length > 0 && change(pick(page.nodes, a), b, page, document));

const addBlock = (a, b) =>
  editPage((page, document) =>
    page.nodes.push(newBlockNode(document, pick(library.blocks, a), { x: a, y: b })),
  );
const addWire = onNode((source, b, page, document) => {
  const target = pick(page.nodes, b);
  const [from, to] = [
    pick(pinsOf(library, source).outputs, b >> 3),
    pick(pinsOf(library, target).inputs, b >> 4),
  ];
  if (from && to)
    connect(document, page, { node: source.id, pin: from.name }, { node: target.id, pin: to.name });
});

/** Selects a run of nodes, and gives a command its context. */
const onSelection = (command) => (a, b) => {
  const { nodes } = commandContext().page;
  if (nodes.length === 0) return;
  state().select({
    nodes: nodes
      .slice(a % nodes.length)
      .slice(0, 1 + (b % 4))
      .map(({ id }) => id),
  });
  command(commandContext(), a, b);
};
const terminals = (page) =>
  page.nodes.flatMap((node) =>
    shapeOf(library, node).pins.map(({ pin, output }) => ({ node: node.id, pin: pin.name, output })),
  );
const typed = ["AND4", "TON 2s", "!BI0.1", "BO0.2 Trip", ">Start", ">Stop", "// note", "150ms", ""];

function typeName(a, b) {
  const context = commandContext();
  const from = a % 3 ? pick(terminals(context.page), b) : undefined;
  const offer = pick(offersFor(context, pick(typed, a >> 2), from), b >> 2);
  if (offer) accept(context, { at: { x: a, y: b }, from }, offer);
}

function dropOnWire(a, b) {
  const { document, page } = commandContext();
  const { wires } = layOut(library, page);
  const start = pick(wires, a)?.route.points[0];
  useOverlay.setState({ wires });
  if (start)
    dropNode(library, newBlockNode(document, pick(library.blocks, b), { x: start.x - 20, y: start.y }));
  useOverlay.setState({ wires: [] });
}

let clipboard = "";

const drawingEdits = [
  ...Array(4).fill(typeName),
  dropOnWire,
  onSelection(duplicate),
  onSelection((context, a) => {
    clipboard = JSON.stringify(selectedClip(context));
    if (a % 2) deleteSelection();
  }),
  (a, b) => clipboard && pasteClip(commandContext(), readClip(clipboard), a % 2 ? { x: a, y: b } : undefined),
  onSelection(({ nodes }, a) =>
    editPage((page) =>
      moveNodes(page, aligned(library, nodes, pick(["left", "centre", "right", "top", "bottom"], a))),
    ),
  ),
  onSelection(({ nodes }, a) =>
    editPage((page) => moveNodes(page, distributed(library, nodes, pick(["x", "y"], a)))),
  ),
  (a, b) => {
    const gates = commandContext().page.nodes.filter(({ inputs }) => inputs);
    changeInputs({ ...commandContext(), nodes: gates.slice(-1 - (a % 2)).slice(0, 1) }, b % 3 ? 1 : -1);
  },
  onSelection((context, a) => {
    const from = pick(
      terminals(context.page).filter(({ output }) => output),
      a,
    );
    if (from) wireToBody(context, from, context.nodes[0]);
  }),
  (a, b) => {
    const node = pick(commandContext().page.nodes.filter(isComment), a) ?? newComment("", { x: a, y: b });
    writeComment(node, pick(["", "跳闸\n回路", "Trip"], b));
  },
  onNode((node, b, page, document) => node.connector && renameEnd(document, page, node, `Name ${b}`)),
  (a) => {
    const wire = pick(commandContext().page.wires, a);
    state().select({ wires: wire ? [wireKey(wire)] : [] });
    splitWire(commandContext());
  },
];

const edits = [
  ...drawingEdits,
  ...Array(4).fill(addBlock),
  ...Array(6).fill(addWire),
  (a, b) =>
    editPage((page) =>
      page.nodes.push(newSignalNode(a % 2 ? "read" : "write", `BO0.${b % 4}`, { x: a, y: b })),
    ),
  (a) => editPage((page) => removeWires(page, page.wires.slice(a % 4, (a % 4) + 1).map(wireKey))),
  (a, b) =>
    state().edit((document) => describeSignal(document, `BO0.${a % 4}`, "label", pick(["", "跳闸"], b))),
  onNode((node, b, page) => moveNodes(page, new Map([[node.id, { x: b, y: -b }]]))),
  onNode((node, _, page, document) => removeNodes(document, page, [node.id])),
  onNode((node, b, page) => node.inputs && setInputCount(library, page, node, 2 + (b % 4))),
  onNode((node, b, page) => setDirection(page, node, b % 2 ? "read" : "write")),
  onNode((node, b) => node.inputs && setNegated(node, pick(pinsOf(library, node).inputs, b).name, b % 3 > 0)),
  onNode((node, b) => node.block === "TON" && setEntry(node, "values", "PT", pick(["", "1s"], b))),
  onNode((node, b, _, document) => {
    if (node.block !== "TON") return;
    openSetting(document, { target: settingTarget(node, "PT") });
    describeSetting(document, settingTarget(node, "PT"), "max", pick(["", "10s"], b));
  }),
  (a, b) => {
    const count = state().document.pages.length;
    pick(
      [
        () => addPage(library, (number) => `Page ${number}`),
        () => renamePage(b % count, `Name ${b}`),
        () => reorderPage(b % count, (b >> 4) % count),
        () => count > 1 && deletePage(b % count),
        () => state().showPage(b % count),
      ],
      a,
    )();
  },
];

const number = fc.noBias(fc.nat(999));
const sessions = fc.array(fc.tuple(number, number, number), { maxLength: 120, size: "max" });

/** Runs random sessions, and gives `check` every document that each went through. */
function forSessions(check) {
  const idle = new Set(edits);
  const property = fc.property(sessions, (steps) => {
    clipboard = "";
    state().open("p", newDocument(library, "Bay", "Page 1"));
    const documents = [state().document];
    for (const [kind, a, b] of steps) {
      pick(edits, kind)(a, b);
      if (state().document === documents.at(-1)) continue;
      documents.push(state().document);
      idle.delete(pick(edits, kind));
    }
    check(documents);
  });
  fc.assert(property, { seed: 2, numRuns: 40 });
  expect([...idle].map(String), "edits that never changed anything").toEqual([]);
}

test("each edit is one step, which undo and redo retrace exactly", () =>
  forSessions((documents) => {
    expect(state().past).toHaveLength(documents.length - 1);
    for (const earlier of documents.toReversed().slice(1)) {
      state().undo();
      expect(state().document).toStrictEqual(earlier);
    }
    for (const later of documents.slice(1)) {
      state().redo();
      expect(state().document).toStrictEqual(later);
    }
  }));

test("no edit renumbers an instance, or gives two blocks one", () =>
  forSessions((documents) => {
    const first = new Map();
    for (const { pages } of documents) {
      const timers = pages.flatMap(({ nodes }) => nodes).filter(({ block }) => block === "TON");
      for (const { id, instance } of timers) if (!first.has(id)) first.set(id, instance);
      expect(timers.map(({ instance }) => instance)).toEqual(timers.map(({ id }) => first.get(id)));
      expect(new Set(timers.map(instanceName)).size).toBe(timers.length);
    }
  }));

test("no edit leaves a loose wire, bubble or setting, or a loop without feedback", () =>
  forSessions((documents) => {
    const { pages, settings = [] } = documents.at(-1);
    const targets = pages.flatMap(({ nodes }) => nodes.map((node) => settingTarget(node, "PT")));
    for (const { target } of settings) expect(targets).toContain(target);
    for (const page of pages) {
      const nodes = nodesById(page);
      const names = (id, side) => pinsOf(library, nodes.get(id))[side].map(({ name }) => name);
      expect(nodes.size).toBe(page.nodes.length);
      for (const { id, negate = [] } of page.nodes)
        for (const pin of negate) expect([...names(id, "inputs"), ...names(id, "outputs")]).toContain(pin);
      const wires = page.wires.map((wire) => ({
        ...wire,
        from: resolveEnd(nodes, wire.from),
        to: resolveEnd(nodes, wire.to),
      }));
      for (const { from, to } of wires) {
        expect(names(from.node, "outputs")).toContain(from.pin);
        expect(names(to.node, "inputs")).toContain(to.pin);
      }
      expect(new Set(page.wires.map(({ to }) => to)).size).toBe(wires.length);
      // Peeling off the wires whose source nothing feeds leaves only loops.
      let left = wires.filter(({ feedback }) => !feedback);
      for (const _ of wires) left = left.filter(({ from }) => left.some(({ to }) => to.node === from.node));
      expect(left).toEqual([]);
    }
  }));

test("the repeats of a held key are one step, and a new edit ends what can be redone", () => {
  state().open("p", newDocument(library, "Bay", "Page 1"));
  addBlock(0, 0);
  for (const x of [10, 20, 30]) {
    editPage((page) => moveNodes(page, new Map([[page.nodes[0].id, { x, y: 0 }]])), { continues: x > 10 });
  }
  state().undo();
  expect(state().document.pages[0].nodes).toMatchObject([{ x: 0 }]);
  addBlock(1, 0);
  expect(state().future).toEqual([]);
});

test("the last 1000 steps are kept", () => {
  state().open("p", newDocument(library, "Bay", "Page 1"));
  addBlock(0, 0);
  for (let x = 1; x <= 1001; x++) {
    editPage((page) => moveNodes(page, new Map([[page.nodes[0].id, { x: x * 10, y: 0 }]])));
  }
  for (let step = 0; step < 1002; step++) state().undo();
  expect(state().document.pages[0].nodes).toMatchObject([{ x: 10 }]);
});
