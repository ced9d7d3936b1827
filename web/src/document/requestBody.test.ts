import { freeze, produce } from "immer";
import { expect, test } from "vitest";
import { withDocument } from "./requestBody";

test("a request is the JSON of its document as it stands, whichever pages were written before", async () => {
  const page = (name) => ({
    name,
    task: "fast",
    nodes: Array.from({ length: 600 }, () => ({ id: "a", comment: '跳闸 "]}}', x: 0, y: 0 })),
    wires: [],
  });
  const first = freeze({ format: 1, pages: [page("One"), page("Two")], name: "Bay" }, true);
  const moved = produce(first, ({ pages }) => {
    pages[1].nodes[0].x = 10;
  });
  for (const document of [first, moved, first, { ...first, pages: [] }]) {
    const request = { document, revision: 3 };
    expect(await new Response(withDocument(request)).json()).toEqual(request);
  }
});
