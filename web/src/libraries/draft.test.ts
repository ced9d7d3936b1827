import { expect, test } from "vitest";
import { startEditing } from "./draft";

const source = { tag: "t0", faults: [], file: { format: 1, name: "bay", statement: {}, standard: {} } };

test("saves go one at a time, each on the tag of the one before", async () => {
  const sent = [];
  const store = startEditing(source, async (file, tag) => {
    sent.push([file.stack, tag]);
    if (sent.length === 1) store.getState().set(["stack"], 2);
    return { file, tag: `t${sent.length}`, faults: [] };
  });
  store.getState().set(["stack"], 1);
  await store.getState().save();
  await store.getState().save();
  expect(sent).toEqual([
    [1, "t0"],
    [2, "t1"],
  ]);
});

test("a change that the server did not take stays, and can be saved or undone later", async () => {
  let away = true;
  const store = startEditing(source, async (file) => {
    if (away) throw new Error("away");
    return { file, tag: "t1", faults: [] };
  });
  store.getState().set(["labels", "BI0.0"], "Door");
  await store.getState().save();
  expect(store.getState()).toMatchObject({ saved: source.file, failure: { message: "away" } });
  away = false;
  await store.getState().save();
  expect(store.getState()).toMatchObject({ saved: { labels: { "BI0.0": "Door" } }, failure: undefined });
  store.getState().undo();
  expect(store.getState().file).toEqual(source.file);
});
