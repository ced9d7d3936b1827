// A small library for tests: one block of each kind that the editor treats differently.
import type { Area, Block, Library, Pin } from "../api/client";
import { plainPin } from "./pins";

const pin = (name: string, types: string, fallback?: string): Pin => ({
  ...plainPin(name),
  types: types.split("|"),
  default: fallback,
});

function block(name: string, inputs: Pin[], outputs: Pin[], rest: Partial<Block> = {}): Block {
  const counts = { firstInput: 1, instances: 0, minInputs: 0, maxInputs: 0, memory: 0, timeMs: 0 };
  return {
    name,
    inputs,
    outputs,
    parameters: [],
    group: "All",
    summary: "",
    scalesTime: false,
    ...counts,
    ...rest,
  };
}

function area(name: string, label: string, type: string, writable: boolean): Area {
  const layout = { bits: type === "INT", first: 0, size: 8, length: 4, refreshMs: 0, retained: false };
  return { name, label, type, writable, role: writable ? "output" : "input", cells: {}, ...layout };
}

const repeats = { minInputs: 2, maxInputs: 32 };

export const library: Library = {
  name: "sample",
  version: 1,
  description: "",
  memory: 0,
  stackDepth: 0,
  tasks: [{ name: "fast", periodMs: 1, budgetMs: 1, priority: 1 }],
  areas: [
    area("BI", "Binary inputs", "INT", false),
    area("BO", "Relay outputs", "INT", true),
    area("AI", "Transducer inputs", "REAL", false),
    area("I", "Scratch inputs", "INT", true),
    area("I3P", "Currents", "3P", false),
  ],
  blocks: [
    block("AND", [pin("IN", "BOOL")], [pin("OUT", "BOOL")], repeats),
    block("ADD", [pin("IN", "INT|REAL|TIME")], [pin("OUT", "INT|REAL|TIME")], repeats),
    block("TON", [pin("IN", "BOOL"), pin("PT", "TIME", "0ms")], [pin("Q", "BOOL"), pin("ET", "TIME")], {
      instances: 4096,
      summary: "Pick-up delay",
    }),
  ],
};
