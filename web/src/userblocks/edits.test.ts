import { freeze, produce } from "immer";
import { expect, test } from "vitest";
import type { ProjectDocument } from "../api/client";
import { blocksHolding, withDefinitions } from "../document/definitions";
import { findBlock } from "../document/pins";
import { removePage } from "../document/projectEdits";
import { library } from "../document/sampleLibrary";
import { removeVariable, renameDefinition, renameVariable } from "./edits";
import { blockNameFault, variableNamer } from "./names";
import { planBlock } from "./plan";
import { trailOf, trailsTo, withinOf } from "./trail";

const at = { x: 0, y: 0 };
const project: ProjectDocument = freeze(
  {
    format: 1,
    name: "Bay",
    library: "sample",
    settings: [{ target: "Stage[0].Delay" }, { target: "TON[0].PT" }],
    events: ["TON[0].Q"],
    pages: [
      {
        name: "Main",
        task: "fast",
        nodes: [
          { id: "in", read: "BI0.0", ...at },
          { id: "s", block: "Stage", instance: 0, negate: ["Start"], values: { Delay: "1s" }, ...at },
          { id: "a/b", block: "Pair", instance: 0, ...at },
          { id: "t", block: "TON", instance: 0, ...at },
        ],
        wires: [{ from: "in", to: "s.Start" }],
      },
      {
        name: "Stage",
        task: "",
        block: {
          inputs: [{ name: "Start", type: "BOOL" }],
          parameters: [{ name: "Delay", type: "TIME", default: "5ms" }],
        },
        nodes: [
          { id: "r", read: "start", ...at },
          { id: "t", block: "TON", instance: 0, values: { PT: "delay" }, ...at },
        ],
        wires: [{ from: "r", to: "t.IN" }],
      },
      {
        name: "Pair",
        task: "",
        block: {},
        nodes: [{ id: "s", block: "Stage", instance: 0, values: { Start: "TRUE" }, ...at }],
        wires: [],
      },
    ],
  },
  true,
);
const start = { kind: "inputs", index: 0 } as const;
const delay = { kind: "parameters", index: 0 } as const;

test("new names reach wires, bubbles, values and settings, at every depth", () => {
  const renamed = produce(project, (draft) => {
    renameVariable(library, draft, draft.pages[1], start, "启动");
    renameVariable(library, draft, draft.pages[1], delay, "Time");
    renameDefinition(draft, draft.pages[1], "一段");
  });
  const text = JSON.stringify(project)
    .replace(/start/gi, "启动")
    .replace(/delay/gi, "Time")
    .replaceAll("Stage", "一段");
  expect(renamed).toEqual(JSON.parse(text));
});

test("no placed block keeps a pin that its type lost", () => {
  const left = produce(project, (draft) => {
    for (const slot of [start, delay]) removeVariable(library, draft, draft.pages[1], slot);
  });
  expect(JSON.stringify(left)).not.toMatch(/start|delay/i);
  expect(left.pages[1]).toMatchObject({ nodes: [{ values: { PT: "5ms" } }], wires: [] });
  expect(left.settings).toEqual([{ target: "TON[0].PT" }]);
  expect(findBlock(withDefinitions(withDefinitions(library, project), left), "Stage")?.inputs).toEqual([]);
});

test("a definition's TON[0] is not the project's", () => {
  const { settings, events } = produce(project, (draft) => removePage(draft, 1));
  expect([settings, events]).toEqual([project.settings, project.events]);
});

test("drawing inside a definition leaves the library as it is", () => {
  const extended = withDefinitions(library, project);
  const drawn = produce(project, (draft) => void draft.pages[1].nodes.pop());
  expect(withDefinitions(extended, drawn)).toBe(extended);
  expect([...blocksHolding(project, project.pages[1])]).toEqual(["Stage", "Pair"]);
});

test("every instance is found again from its path, and only on its own definition", () => {
  const trails = trailsTo(project, "Stage");
  expect(trails.map((trail) => trail.map(({ node }) => node.id))).toEqual([["s"], ["a/b", "s"]]);
  for (const trail of trails) {
    expect(trailOf(project, 1, withinOf(trail))).toEqual(trail);
    expect(trailOf(project, 2, withinOf(trail))).toEqual([]);
  }
});

test("a block whose output is recorded by name is refused", () => {
  const compiled = { pins: [], networks: [], problems: [] };
  const source = { library, document: project, compiled, page: project.pages[0], pageIndex: 0 };
  expect(() => planBlock(source, ["t"], "Part")).toThrow("named: TON[0].Q");
});

test("labels become names that are legal and distinct", () => {
  const labels = ["CB open (52b)", "cb-open 52b", "52a", "true", "BI0", "跳闸", "?"];
  expect(labels.map(variableNamer(library))).toEqual([
    "CB_open_52b",
    "cb_open_52b_2",
    "_52a",
    "_true",
    "_BI0",
    "跳闸",
    "Pin",
  ]);
  const faults = ["ton", "MAIN", "a b", "stage"].map((name) =>
    blockNameFault(library, project, name, "Stage"),
  );
  expect(faults).toEqual(["taken", "taken", "malformed", undefined]);
});
