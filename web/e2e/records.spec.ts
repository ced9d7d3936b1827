import { readFileSync } from "node:fs";
import { basename } from "node:path";
import type { Locator } from "@playwright/test";
import { cosine, writeRecord } from "./comtradeFile";
import { expect, test } from "./fixtures";

// 60 Hz at 1 kHz, then at 500 Hz: never a whole number of samples a cycle. Time 0 is the trigger.
const wave = (rms: number, degrees: number, time: number, order = 1) =>
  cosine(rms, degrees, 60 * order, time - 0.1);
const faulted = (time: number) => time > 0.0995 && time < 0.2495;
const earthFault = {
  station: "Süd <b>",
  hertz: 60,
  rates: [
    [1000, 300],
    [500, 51],
  ] as [number, number][],
  triggerSeconds: 0.1,
  analogs: [
    ...["Ua", "Ub", "Uc"].map((name, k) => ({ name, unit: "V", at: (t: number) => wave(60, -120 * k, t) })),
    {
      name: "Ia",
      unit: "A",
      at: (t: number) => (faulted(t) ? wave(30, -75, t) + wave(6, 0, t, 3) : wave(1, -30, t)),
    },
    { name: "Ib", unit: "A", at: (t: number) => (faulted(t) ? 0 : wave(1, -150, t)) },
    { name: "Ic", unit: "A", at: (t: number) => (t > 0.36 ? Number.NaN : faulted(t) ? 0 : wave(1, 90, t)) },
  ],
  statuses: [
    { name: "Start", at: (t: number) => t > 0.1115 && t < 0.2595 },
    { name: "Trip", at: (t: number) => t > 0.1915 && t < 0.2795 },
    ...Array.from({ length: 300 }, (_, k) => ({ name: `Spare ${k}`, at: () => k === 299 })),
  ],
};

/** Whether the canvas has the colour of phase C in a strip, given in parts of its width. */
const showsPhaseC = (canvas: Locator, from: number, to: number) =>
  canvas.evaluate(
    (element: HTMLCanvasElement, [left, right]) => {
      const { width, height } = element;
      const strip = element
        .getContext("2d")
        ?.getImageData(left * width, height / 2, (right - left) * width, height / 2);
      return strip?.data.some((red, i, rgba) => i % 4 === 0 && rgba[i + 3] > 100 && rgba[i + 2] > red + 120);
    },
    [from, to],
  );

test("a record is dropped in, measured, downloaded and deleted", async ({ page, baylogic }) => {
  const paths = writeRecord(baylogic.folder(), "Earth fault #1", earthFault);
  const button = (name: string | RegExp) => page.getByRole("button", { name });
  const row = (table: string, name: string) =>
    page.getByRole("table", { name: table }).getByRole("row", { name });
  const axis = page.getByRole("application");
  const binary = page.getByRole("region", { name: "Binary" }).getByRole("button");
  await page.goto((await baylogic.serve()).link);
  await page.getByRole("link", { name: "Records" }).click();

  await test.step("half a record is refused, and the whole one opens", async () => {
    await page.locator("input[type=file]").setInputFiles(paths[0]);
    await expect(page.getByRole("alert")).toContainText("they are in a .dat file");
    const files = paths.map((path) => ({ name: basename(path), bytes: [...readFileSync(path)] }));
    files[1].bytes.push(1, 2, 3);
    const dataTransfer = await page.evaluateHandle((dropped) => {
      const transfer = new DataTransfer();
      for (const { name, bytes } of dropped) transfer.items.add(new File([Uint8Array.from(bytes)], name));
      return transfer;
    }, files);
    await page.getByText("No records yet").dispatchEvent("drop", { dataTransfer });
    await expect(page.getByRole("heading", { name: "Earth fault #1" })).toBeVisible();
    await expect(page.getByText("Süd <b> · 2026-01-02 03:04:00.100000")).toBeVisible();
    await expect(page.getByText("1 warning:")).toBeVisible();
    await expect(axis).toHaveAccessibleName("Time from −100.000 ms to 300.000 ms");
    await expect(binary).toHaveText(["Start 0", "Trip 0"]);
    const canvas = page.getByRole("region", { name: "Analog" }).locator("canvas");
    await expect.poll(() => showsPhaseC(canvas, 0.8, 0.88)).toBe(true);
    expect(await showsPhaseC(canvas, 0.92, 1)).toBe(false);
  });

  await test.step("the cursors time the trip, and the fault is measured", async () => {
    for (const key of ["n", "2", "t", "n", "Control+ArrowRight"]) await page.keyboard.press(key);
    await expect(page.getByLabel("Time between the cursors")).toHaveText("Δt 80.000 ms 4.80 cycles");
    await expect(binary).toHaveText(["Start 1", "Trip 1"]);
    await expect(row("Channel values", "Ia").getByRole("cell")).toContainText(["30.59", "30.00", "−75.0°"]);
    await page.getByText("Phasors", { exact: true }).click();
    await expect(page.getByRole("img", { name: "Phasor diagram" })).toContainText("UaUbUcIa");
    for (const part of ["Positive", "Negative", "Zero"]) {
      await expect(row("Symmetrical components of Ia, Ib, Ic", `${part} 10.00 A −75.0°`)).toBeVisible();
    }
    await page.getByLabel("Angle reference").selectOption("Ib");
    await expect(page.getByText("No angles")).toBeVisible();
    await page.getByLabel("Angle reference").selectOption("Ia");
    await page.getByLabel("Transformer side").selectOption("Primary");
    await expect(row("Phasors of Ua, Ub, Uc", "Ub")).toContainText("6000 V−45.0°");
    await page.getByText("Harmonics", { exact: true }).click();
    await page.keyboard.press("ArrowLeft");
    await expect(button("Cursor 2")).toHaveText("Cursor 2 91.000 ms");
    await page.keyboard.press("ArrowRight");
    await expect(page.getByText("THD")).toHaveText("THD 20.00 % to order 7");
    await expect(row("Harmonics", "3 180")).toContainText("600.020.00 %");
  });

  await test.step("zoom and pan, by keys and mouse", async () => {
    await button("Zoom to the cursors").click();
    await expect(axis).toHaveAccessibleName("Time from 8.000 ms to 96.000 ms");
    await page.keyboard.press("d");
    await expect(axis).toHaveAccessibleName("Time from 30.000 ms to 118.000 ms");
    await page.keyboard.press("0");
    const box = await axis.boundingBox();
    if (!box) throw new Error("the plot is not shown");
    const at = (part: number) => [box.x + 44 + part * (box.width - 52), box.y + 100] as const;
    await page.mouse.click(...at(0.85));
    await expect(button("Cursor 2")).toHaveText("Cursor 2 240.000 ms");
    await page.keyboard.press("ArrowRight");
    await expect(button("Cursor 2")).toHaveText("Cursor 2 242.000 ms");
    await expect(page.getByText("THD")).toHaveText("THD 0.00 % to order 3");
    await page.mouse.move(...at(0.5));
    await page.mouse.wheel(0, -240);
    await expect(axis).toHaveAccessibleName(/from −?0\.\d+ ms to (199|200)\./);
    await page.mouse.down();
    await page.mouse.move(...at(0.75), { steps: 3 });
    await page.mouse.up();
    await expect(axis).toHaveAccessibleName(/from −(49|50)\.\d+ ms to (149|150)\./);
  });

  await test.step("choose channels and the encoding", async () => {
    await button("Channels: 8 of 308").click();
    await page.getByLabel("Search channels").fill("spare 299");
    await page.getByRole("checkbox", { name: "Spare 299" }).check();
    await page.keyboard.press("Escape");
    await expect(binary).toHaveText(["Start 0", "Trip 0", "Spare 299 1"]);
    await button("Details and encoding").click();
    await page.getByLabel("Text encoding").selectOption("windows-1251");
    await expect(page.getByText("Sьd <b> · 2026")).toBeVisible();
    await page.keyboard.press("Escape");
  });

  await test.step("download and delete", async () => {
    await button("Download COMTRADE").click();
    const downloading = page.waitForEvent("download");
    await page.getByRole("menuitem", { name: "COMTRADE 1999" }).click();
    expect((await downloading).suggestedFilename()).toBe("Earth_fault_1_1999.zip");
    await button("All records").click();
    await expect(row("Records", "Earth fault #1")).toContainText("6 analog, 302 binary");
    await button("Actions for Earth fault #1").click();
    await page.getByRole("menuitem", { name: "Delete" }).click();
    await page.getByRole("dialog").getByRole("button", { name: "Delete" }).click();
    await expect(page.getByText("No records yet")).toBeVisible();
  });
});
