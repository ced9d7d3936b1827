import { expect, test } from "vitest";
import { removeNodes, setInstance } from "./nodeEdits";

test("what is recorded of a block follows its number, and goes with it", () => {
  const node = { id: "t", block: "TON", instance: 1, x: 0, y: 0 };
  const page = { name: "A", task: "fast", nodes: [node], wires: [] };
  const document = {
    format: 1,
    name: "Bay",
    library: "generic-ied",
    events: ["ton[1].Q", "TON[10].Q"],
    recorder: { triggers: ["TON[1].Q"] },
    pages: [page],
  };
  setInstance(document, page, node, 2);
  expect([document.events, document.recorder]).toEqual([
    ["TON[2].Q", "TON[10].Q"],
    { triggers: ["TON[2].Q"] },
  ]);
  removeNodes(document, page, ["t"]);
  expect([document.events, document.recorder]).toEqual([["TON[10].Q"], undefined]);
});
