import { pinsOf } from "../src/document/pins";
import { PageTypes } from "../src/document/types";
import { expect, test } from "./fixtures";

const sources = { BOOL: "BI0.0", INT: "BI0", REAL: "AI0", TIME: "PA0" };

function* choices(count: number) {
  if (count === 0) return yield [];
  for (const rest of choices(count - 1)) for (const type of Object.keys(sources)) yield [...rest, type];
}

// The editor judges a wire itself, so that it can answer while the pointer moves.
test("the editor refuses a wire exactly where the compiler would", async ({ baylogic }) => {
  const server = await baylogic.serve();
  const library = await server.api("GET", "/libraries/generic-ied");
  const disagreements = [];
  const verdicts = new Set();
  for (const { name, instances } of library.blocks) {
    const block = { id: "block", block: name, x: 200, y: 0 };
    const inputs = pinsOf(library, block).inputs.slice(0, instances > 0 ? 2 : 3);
    for (const types of choices(inputs.length)) {
      const reads = types.map((type, row) => ({ id: `in${row}`, read: sources[type], x: 0, y: 40 * row }));
      const wires = reads.map(({ id }, row) => ({ from: id, to: `block.${inputs[row].name}` }));
      const page = { name: "Page", task: "fast", nodes: [block, ...reads], wires };
      const document = {
        format: 1,
        name: "",
        library: library.name,
        parameters: { PA0: "1s" },
        pages: [page],
      };
      const { problems } = await server.api("POST", "/compile", { document });
      const compiles = !problems.some(({ code }) => code === "type_mismatch");
      const drawable = reads.every(({ id }, row) => {
        const soFar = new PageTypes(library, document, { ...page, wires: wires.slice(0, row) });
        return !soFar.mismatch({ node: id, pin: "OUT" }, { node: "block", pin: inputs[row].name });
      });
      verdicts.add(compiles);
      if (drawable !== compiles) disagreements.push(`${name}(${types}): drawable ${drawable}`);
    }
  }
  expect(disagreements).toEqual([]);
  expect(verdicts.size).toBe(2);
});
