// Prints how fast the editor opens, drags and edits large drawings. It is no test: see docs/editor-speed.md.
import { cpus, loadavg } from "node:os";
import type { Page } from "@playwright/test";
import { expect, test } from "./fixtures";
import { largeProject } from "./largeProject";

const FRAMES = 240;
const ROUNDS = 9;

const quantile = (times: number[], share: number) =>
  times.toSorted((a, b) => a - b)[Math.min(times.length - 1, Math.floor(share * times.length))];

/** Runs in the page: from a click on a page's name until its wires are painted. */
async function openPage(name: string) {
  const tab = document.querySelector<HTMLElement>(`nav button [title="${name}"]`);
  const start = performance.now();
  tab.click();
  while (!document.querySelector(`.canvas[data-ready=true][aria-label*="${name}"] g.wire`)) {
    await new Promise(requestAnimationFrame);
  }
  await new Promise((painted) => requestAnimationFrame(() => setTimeout(painted)));
  return performance.now() - start;
}

/** Runs in the page: a block goes round a circle, over its neighbours, by more than a grid step in each frame. */
async function drag(frames: number) {
  const node = document.querySelector('.react-flow__node[data-id="n8"]');
  const { x, y } = node.getBoundingClientRect();
  const mouse = (type: string, turn: number) => {
    const [clientX, clientY] = [x + 20 + 90 * Math.sin(turn), y + 100 - 90 * Math.cos(turn)];
    node.dispatchEvent(new MouseEvent(type, { clientX, clientY, bubbles: true, view: window, buttons: 1 }));
  };
  const [stamps, places] = [[], new Set()];
  mouse("mousedown", 0);
  for (let frame = 0; frame <= frames; frame++) {
    await new Promise(requestAnimationFrame);
    stamps.push(performance.now());
    places.add(node.getBoundingClientRect().x);
    mouse("mousemove", frame / 8);
  }
  mouse("mouseup", 0);
  if (places.size < 10) throw new Error("the block did not move");
  return stamps.slice(1).map((stamp, k) => stamp - stamps[k]);
}

/** Runs in the page: moves the selected block by a key, and watches the frames until that is checked and saved. */
async function edit(key: string) {
  const node = document.querySelector(".react-flow__node.selected");
  const before = node.getBoundingClientRect().x;
  performance.clearResourceTimings();
  const start = performance.now();
  node.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
  await new Promise((painted) => requestAnimationFrame(() => setTimeout(painted)));
  const shown = performance.now() - start;
  if (node.getBoundingClientRect().x === before) throw new Error("the block did not move");
  const answered = (route: string) =>
    performance
      .getEntriesByType("resource")
      .find(({ name }) => name.includes(route)) as PerformanceResourceTiming;
  let [last, longest] = [performance.now(), 0];
  for (let after = 0; after < 10; after += answered("/compile") && answered("/projects/") ? 1 : 0) {
    await new Promise(requestAnimationFrame);
    [last, longest] = [performance.now(), Math.max(longest, performance.now() - last)];
  }
  return { shown, longest, checked: answered("/compile").responseEnd - start };
}

async function processorClock(page: Page) {
  const browser = await page.context().newCDPSession(page);
  await browser.send("Performance.enable", { timeDomain: "threadTicks" });
  return async () => {
    const { metrics } = await browser.send("Performance.getMetrics");
    return 1000 * metrics.find(({ name }) => name === "TaskDuration").value;
  };
}

for (const pages of [2, 20]) {
  test(`${pages} pages of 500 blocks`, async ({ page, baylogic }) => {
    const server = await baylogic.serve();
    const project = largeProject(pages, 500);
    const { problems } = await server.api("POST", "/compile", { document: project });
    expect(problems.filter(({ severity }) => severity === "error")).toEqual([]);
    await server.api("POST", "/projects", { document: project });
    await page.goto(server.link);
    const compiled = () => expect(page.locator(".code-lines")).toBeVisible();
    await compiled();

    const busy = await processorClock(page);
    const results = {};
    const report = (name: string, times: number[], processor?: number) => {
      const round = (ms: number) => Number(ms.toFixed(1));
      results[name] = { "median ms": round(quantile(times, 0.5)), "95 % ms": round(quantile(times, 0.95)) };
      if (processor) results[name]["processor ms"] = round(processor / times.length);
    };
    const repeat = async <T>(count: number, step: (round: number) => Promise<T>): Promise<[T[], number]> => {
      const [start, all] = [await busy(), []];
      for (let round = 0; round < count; round++) all.push(await step(round));
      return [all, (await busy()) - start];
    };

    const loads = [];
    for (let round = 0; round < 3; round++) {
      await page.reload();
      const shown = () => document.querySelector(".canvas[data-ready=true] g.wire") && performance.now();
      loads.push(await (await page.waitForFunction(shown)).jsonValue());
      await compiled();
    }
    report("load the app and the project", loads);
    // Only a page that has not been shown yet has all its wires to route.
    report(
      "open a page",
      ...(await repeat(Math.min(ROUNDS, pages - 1), (k) => page.evaluate(openPage, `Bay ${k + 2}`))),
    );
    await page.evaluate(openPage, "Bay 1");

    const [[frames], dragging] = await repeat(1, () => page.evaluate(drag, FRAMES));
    report("drag, a frame", frames, dragging);

    await page.locator('.react-flow__node[data-id="n4"]').click();
    await expect(page.getByText("Saved", { exact: true })).toBeVisible();
    const [edits, editing] = await repeat(ROUNDS, (k) =>
      page.evaluate(edit, k % 2 ? "ArrowLeft" : "ArrowRight"),
    );
    report(
      "edit, until shown",
      edits.map(({ shown }) => shown),
    );
    report(
      "edit, longest frame after",
      edits.map(({ longest }) => longest),
    );
    report(
      "edit, until compiled",
      edits.map(({ checked }) => checked),
      editing,
    );

    console.log(`${cpus().length} × ${cpus()[0].model}, load ${loadavg()[0].toFixed(1)}`);
    console.table(results);
  });
}
