import fc from "fast-check";
import { expect, test } from "vitest";
import type { Rect } from "../canvas/geometry";
import { tilesOf } from "./tiles";

const room = { width: 1200, height: 700 };
const holds = (outer: Rect, inner: Rect) =>
  outer.x <= inner.x &&
  outer.y <= inner.y &&
  outer.x + outer.width >= inner.x + inner.width &&
  outer.y + outer.height >= inner.y + inner.height;

test("every node stands whole on a part that fits the paper", () => {
  const place = fc.integer({ min: -2000, max: 2000 });
  const rect = fc.record({
    x: place,
    y: place,
    width: fc.integer({ min: 20, max: 300 }),
    height: fc.integer({ min: 20, max: 300 }),
  });
  const rects = fc.array(rect, { maxLength: 300, size: "max" });
  fc.assert(
    fc.property(rects, rects, (nodes, wires) => {
      const tiles = tilesOf(nodes, wires, room);
      expect(
        tiles.filter(({ width, height }) => width > room.width || height > room.height || height <= 0),
      ).toEqual([]);
      expect(nodes.filter((node) => !tiles.some((tile) => holds(tile, node)))).toEqual([]);
    }),
    { seed: 7, numRuns: 100 },
  );
});

test("a cut goes between networks rather than through a wire", () => {
  const nodes = [0, 400, 600, 900].map((y) => ({ x: 0, y, width: 100, height: 40 }));
  const wire = { x: 120, y: 620, width: 2, height: 300 };
  const tiles = tilesOf(nodes, [wire], room);
  expect(tiles.map((tile) => holds({ ...tile, width: 200 }, wire))).toEqual([false, true]);
});

test("empty space and absurd sizes take no paper", () => {
  const node = { x: 0, y: 0, width: 100, height: 40 };
  expect(tilesOf([node, { ...node, x: 1e9, y: 1e9 }], [], room)).toHaveLength(2);
  expect(
    tilesOf(
      [
        { ...node, height: 1e12 },
        { ...node, x: 1e300 },
      ],
      [],
      room,
    ).length,
  ).toBeLessThan(20);
});
