// Prints the frame times of the waveform view. It is no test: see docs/waveforms.md.
import { cosine, writeRecord } from "./comtradeFile";
import { expect, test } from "./fixtures";

const FRAMES = 240;

/** Runs in the page: one input for each frame, and the times between the frames. */
async function animate({ gesture, frames }: { gesture: string; frames: number }) {
  const plot = document.querySelector(".time-overlay") as HTMLElement;
  const headings = document.querySelector(".track-headings") as HTMLElement;
  const wheel = (turn: WheelEventInit) =>
    plot.dispatchEvent(new WheelEvent("wheel", { clientX: plot.getBoundingClientRect().x + 300, ...turn }));
  const inputs: Record<string, (direction: number) => unknown> = {
    zoom: (direction) => wheel({ deltaY: -20 * direction }),
    pan: (direction) => wheel({ deltaX: 2 * direction }),
    scroll: (direction) => headings.scrollBy(0, 7 * direction),
    cursor: () => dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowRight", shiftKey: true })),
  };
  const stamps: number[] = [];
  for (let frame = 0; frame <= frames; frame++) {
    stamps.push(await new Promise<number>(requestAnimationFrame));
    inputs[gesture](frame < frames / 2 ? 1 : -1);
  }
  return stamps.slice(1).map((stamp, k) => stamp - stamps[k]);
}

test("50 analog and 50 binary channels of 100,000 samples", async ({ page, baylogic }) => {
  const paths = writeRecord(baylogic.folder(), "large", {
    station: "Benchmark",
    hertz: 50,
    rates: [[10_000, 100_000]],
    triggerSeconds: 1,
    analogs: Array.from({ length: 50 }, (_, k) => ({
      name: `Bay${Math.floor(k / 3)} I${"abc"[k % 3]}`,
      unit: "A",
      at: (time: number) =>
        cosine(time > 1 && time < 3 ? 10 : 6, -120 * k, 50, time) + cosine(0.3, k, 1234, time),
    })),
    statuses: Array.from({ length: 50 }, (_, k) => ({
      name: `S${k}`,
      at: (t: number) => Math.sin(t * (k + 1)) > 0,
    })),
  });
  await page.goto((await baylogic.serve()).link);
  await page.getByRole("link", { name: "Records" }).click();
  await page.locator("input[type=file]").setInputFiles(paths);
  await expect(page.getByRole("application")).toBeVisible();
  const reloaded = performance.now();
  await page.reload();
  await page.getByRole("application").waitFor();
  console.log(`reload to plot: ${Math.round(performance.now() - reloaded)} ms`);

  const browser = await page.context().newCDPSession(page);
  await browser.send("Performance.enable", { timeDomain: "threadTicks" });
  const busyMs = async () =>
    1000 *
    ((await browser.send("Performance.getMetrics")).metrics.find(({ name }) => name === "TaskDuration")
      ?.value ?? 0);
  const results: Record<string, Record<string, number>> = {};
  for (const gesture of ["zoom", "scroll", "cursor", "pan"]) {
    if (gesture === "pan") await page.keyboard.press("+");
    const before = await busyMs();
    const times = (await page.evaluate(animate, { gesture, frames: FRAMES })).sort((a, b) => a - b);
    const figures = {
      "median ms": times[FRAMES / 2],
      "95 % ms": times[0.95 * FRAMES],
      "processor ms a frame": ((await busyMs()) - before) / FRAMES,
    };
    results[gesture] = Object.fromEntries(
      Object.entries(figures).map(([name, ms]) => [name, Number(ms.toFixed(1))]),
    );
  }
  console.table(results);
});
