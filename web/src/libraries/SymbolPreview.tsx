import { useTranslation } from "react-i18next";
import type { Block, Library, Node, Pin, Schemas } from "../api/client";
import { shapeOf } from "../canvas/geometry";
import { BlockSymbol } from "../canvas/Symbols";

type BlockEntry = Schemas["BlockEntry"];

const mostRepeats = 8;

const pinsOf = (entries: Schemas["PinEntry"][] = []): Pin[] =>
  entries.map(({ name = "?", type = "", unit = "", summary = "", ...rest }) => ({
    ...rest,
    name,
    unit,
    summary,
    types: type.split("|"),
  }));

function blockOf(entry: BlockEntry): Block {
  const repeats = entry.repeat ? Math.min(Math.max(entry.repeat.min ?? 1, 1), mostRepeats) : 0;
  return {
    name: entry.name?.toUpperCase() || "?",
    group: "",
    summary: "",
    instances: entry.instances ?? 0,
    minInputs: repeats,
    maxInputs: repeats,
    firstInput: entry.repeat?.first ?? 0,
    inputs: pinsOf(entry.inputs),
    outputs: pinsOf(entry.outputs),
    parameters: pinsOf(entry.parameters),
    scalesTime: false,
    timeMs: 0,
    memory: 0,
  };
}

const empty: Library = {
  name: "",
  version: 0,
  description: "",
  stackDepth: 0,
  memory: 0,
  tasks: [],
  areas: [],
  blocks: [],
};

/** The block as the canvas draws it, faults or not. */
export function SymbolPreview({ entry }: { entry: BlockEntry }) {
  const { t } = useTranslation("libraries");
  const block = blockOf(entry);
  const node: Node = { id: "", block: block.name, x: 0, y: 0 };
  const shape = shapeOf({ ...empty, blocks: [block] }, node);
  return (
    <figure className="library-preview" aria-label={t("blocks.preview")}>
      <div style={{ width: shape.width, height: shape.height }}>
        <BlockSymbol key={JSON.stringify(block)} data={{ node, shape, wired: [] }} ghost />
      </div>
    </figure>
  );
}
