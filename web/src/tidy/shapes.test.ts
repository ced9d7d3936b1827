import { expect, test } from "vitest";
import file from "../../../internal/layout/testdata/shapes.json";
import { shapeOf } from "../canvas/geometry";
import { withDefinitions } from "../document/definitions";
import { library as sample } from "../document/sampleLibrary";

// The tests of internal/layout hold Tidy to the same file.
test("nodes are drawn at the sizes that Tidy reckons with", () => {
  const pins = (names) => names.map((name) => ({ name, types: [] }));
  const blocks = file.blocks.map((block) => ({
    ...sample.blocks[2],
    ...block,
    inputs: pins(block.inputs),
    outputs: pins(block.outputs),
    parameters: pins(block.parameters),
  }));
  const library = withDefinitions({ ...sample, blocks }, file);
  const drawn = file.cases.map(({ node }) => {
    const { width, height, rise } = shapeOf(library, node);
    return { node, size: [width, height, rise] };
  });
  expect(drawn).toEqual(file.cases);
});
