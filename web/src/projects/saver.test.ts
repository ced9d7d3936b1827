import fc from "fast-check";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { ApiError, unreachable } from "../api/client";
import { Saver } from "./saver";

const version = (name) => ({ format: 1, name, library: "sample", pages: [] });
const refusal = (status) => new ApiError({ status, code: "refused", message: "" });

/** A saver, with a server whose line can lose requests or answers, and the browser's storage. */
function rig() {
  const world = {
    stored: { revision: 1, document: version("start") },
    loses: "nothing",
    draft: undefined,
    states: [],
  };
  const remote = {
    async load() {
      if (world.loses !== "nothing") throw unreachable("");
      return world.stored;
    },
    async save(revision, document) {
      await new Promise((resolve) => setTimeout(resolve, 150));
      if (world.loses === "requests") throw unreachable("");
      if (!world.stored) throw refusal(404);
      const stale = revision !== world.stored.revision;
      if (!stale) world.stored = { revision: revision + 1, document };
      if (world.loses === "answers") throw unreachable("");
      if (stale) throw refusal(409);
      return world.stored;
    },
  };
  const drafts = {
    keep: (draft) => Boolean(Object.assign(world, { draft: { ...draft } })),
    drop: () => Object.assign(world, { draft: undefined }),
  };
  const saver = new Saver(world.stored, false, remote, drafts, ({ kind }) => world.states.push(kind));
  return { world, saver };
}

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

test("whatever the line loses, the last edit is saved once it is back, and no conflict is made up", async () => {
  const step = fc.tuple(fc.constantFrom("edit", "edit", "nothing", "requests", "answers"), fc.nat(2500));
  const property = fc.asyncProperty(fc.array(step, { maxLength: 30 }), async (steps) => {
    const { world, saver } = rig();
    let latest = world.stored.document;
    for (const [index, [action, pause]] of steps.entries()) {
      if (action === "edit") {
        latest = version(`edit ${index}`);
        saver.change(latest);
      } else world.loses = action;
      await vi.advanceTimersByTimeAsync(pause);
      if (world.states.at(-1) === "saved") expect(world.stored.document).toEqual(latest);
    }
    world.loses = "nothing";
    await vi.runAllTimersAsync();
    expect(world).toMatchObject({ stored: { document: latest }, draft: undefined });
    expect(world.states.at(-1)).toBe("saved");
    expect(world.states).not.toContain("conflict");
  });
  await fc.assert(property, { seed: 4, numRuns: 200 });
});

test("another tab's save is never overwritten until the user says so, and ours is kept meanwhile", async () => {
  const { world, saver } = rig();
  world.stored = { revision: 2, document: version("theirs") };
  for (const name of ["mine", "mine, later"]) {
    saver.change(version(name));
    await vi.runAllTimersAsync();
    expect(world.states.at(-1)).toBe("conflict");
    expect(world).toMatchObject({ stored: { document: { name: "theirs" } }, draft: { document: { name } } });
  }
  void saver.overwrite(2);
  await vi.runAllTimersAsync();
  expect(world).toMatchObject({
    stored: { revision: 3, document: { name: "mine, later" } },
    draft: undefined,
  });
});

test("work on a project that was deleted elsewhere is kept", async () => {
  const { world, saver } = rig();
  world.stored = undefined;
  saver.change(version("mine"));
  await vi.runAllTimersAsync();
  expect(world.states.at(-1)).toBe("deleted");
  expect(world.draft.document.name).toBe("mine");
});
