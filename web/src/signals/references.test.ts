import { expect, test } from "vitest";
import type { Node } from "../api/client";
import { library } from "../document/sampleLibrary";
import { crossReference } from "./references";
import { signalRows } from "./rows";

const page = (name: string, ...nodes: Partial<Node>[]) => ({
  name,
  task: "fast",
  wires: [],
  nodes: nodes.map((node, index) => ({ id: `n${index}`, x: 0, y: 0, ...node })),
});

const document = {
  format: 1,
  name: "p",
  library: "sample",
  signals: [
    { address: "BO0.10", label: "Spare" },
    { address: "GONE1", label: "Old" },
  ],
  pages: [
    page("One", { write: "BO0.2" }, { read: "I3P0.A" }),
    page("Two", { read: "BO0" }, { read: "BO0.3" }),
    {
      ...page("Stage", { read: "BO0.2" }, { read: "AI0" }),
      block: { inputs: [{ name: "AI0", type: "REAL" }] },
    },
  ],
};

test("a bit is also used through its word, and inside a block", () => {
  const places = (address: string) =>
    Object.values(crossReference(library, document).of(address)).map((uses) =>
      uses.map((use: { pageName: string; address: string }) => `${use.pageName} ${use.address}`),
    );
  expect(places("BO0.2")).toEqual([["One BO0.2"], ["Two BO0", "Stage BO0.2"]]);
  expect(places("BO0")).toEqual([["One BO0.2"], ["Two BO0", "Two BO0.3", "Stage BO0.2"]]);
  expect(places("AI0")).toEqual([[], []]);
});

test("rows follow the library, after those that it lacks", () => {
  const addresses = signalRows(library, document).map(({ address }) => address);
  expect(addresses).toEqual(["GONE1", "BO0", "BO0.2", "BO0.3", "BO0.10", "I3P0"]);
});
