import { Drawing } from "./drawing";
import { expect, test } from "./fixtures";

test("draw a timer, download it, watch it run and change its delay online", async ({ baylogic, page }) => {
  const demo = await baylogic.demo();
  const drawing = new Drawing(page);
  const input = page.getByRole("switch", { name: "Start BI0.0" });
  const progress = drawing.node("TON[0]").getByRole("progressbar");
  const [intoTimer, outOfTimer] = [drawing.wires.nth(0), drawing.wires.nth(1)];
  const weight = (wire) =>
    wire.locator(".wire-line").evaluate((line) => Number.parseFloat(getComputedStyle(line).strokeWidth));

  async function toggleInput() {
    await drawing.tab("Test set");
    await expect(input).toBeEnabled();
    await page.locator("label", { has: input }).click();
  }

  await test.step("the printed link opens the example, and a new project is one click away", async () => {
    await page.goto(demo.link);
    await expect(drawing.node("TON[0]")).toBeVisible();
    await page.getByRole("link", { name: "Projects" }).click();
    await drawing.newProject("Bay 2");
  });

  await test.step("draw", async () => {
    await drawing.place("BI0.0", 130, 150);
    await drawing.set("Label", "Start");
    await drawing.place("BO0.0", 700, 150);
    await drawing.place("delay", 420, 150);
    // An hour: the output cannot rise by itself, however slow this machine is.
    await drawing.set("Value of PT", "T#1h");
    await drawing.wire("BI0.0.OUT", "TON[0].IN");
    await drawing.wire("TON[0].Q", "BO0.0.IN");
    await expect(drawing.code.locator("button.row .code-text")).toHaveText([
      "BI0.0",
      "DFLT",
      "TON[0]",
      "=BO0.0",
      "END",
    ]);
  });

  await test.step("download and go online", async () => {
    await page.getByRole("button", { name: "Download" }).click();
    const dialog = page.getByRole("dialog");
    await dialog.getByRole("button", { name: "Download" }).click();
    for (const step of ["sent", "accepted", "running"]) {
      await expect(dialog.getByTestId(`step-${step}`)).toHaveAttribute("data-state", "done");
    }
    await dialog.getByRole("button", { name: "Go online" }).click();
    await expect(intoTimer).toHaveAttribute("data-live", "false");
    await expect(outOfTimer).toHaveAttribute("data-live", "false");
  });

  await test.step("toggle the input: its wire turns heavy and the timer runs", async () => {
    await toggleInput();
    await expect(intoTimer).toHaveAttribute("data-live", "true");
    await expect.poll(() => progress.evaluate((bar) => bar.value)).toBeGreaterThan(0);
    await expect(outOfTimer).toHaveAttribute("data-live", "false");
    expect(await weight(intoTimer)).toBeGreaterThan(2 * (await weight(outOfTimer)));
  });

  await test.step("shorten the delay online: the output rises", async () => {
    await drawing.tab("Settings");
    await page.getByRole("textbox", { name: "New value of TON[0].PT" }).click();
    await page.keyboard.type("200ms");
    await page.getByRole("button", { name: "Write to device" }).click();
    await expect(outOfTimer).toHaveAttribute("data-live", "true");
    await expect(drawing.node("TON[0]").locator("[data-pin=PT] .pin-value")).toHaveText("200ms");
    await expect(progress).toHaveJSProperty("value", 1);
    await toggleInput();
    await expect(outOfTimer).toHaveAttribute("data-live", "false");
  });
});

test("a pulse of one scan is seen on its wire, and old values look old", async ({ baylogic, page }) => {
  const [server, device] = await Promise.all([baylogic.serve(), baylogic.device()]);
  await server.api("POST", "/devices", { name: "Relay", address: device.address });
  const drawing = new Drawing(page);
  await page.goto(server.link);
  await drawing.newProject("Edge");
  await drawing.place("BI0.0", 130, 150);
  await drawing.place("P", 420, 150);
  await drawing.place("BO0.0", 700, 150);
  await drawing.wire("BI0.0.OUT", "P[0].CLK");
  await drawing.wire("P[0].Q", "BO0.0.IN");
  await page.getByRole("button", { name: "Download" }).click();
  await page.getByRole("dialog").getByRole("button", { name: "Download" }).click();
  await page.getByRole("dialog").getByRole("button", { name: "Go online" }).click();

  const [level, edge] = [drawing.wires.nth(0), drawing.wires.nth(1)];
  await expect(edge).toHaveAttribute("data-live", "false");
  // The pulse is held for under a second, which polling could miss.
  const looks = await edge.evaluateHandle((wire) => {
    const seen = [];
    new MutationObserver(() => seen.push(wire.dataset.live)).observe(wire, {
      attributeFilter: ["data-live"],
    });
    return seen;
  });
  await drawing.tab("Test set");
  const input = page.getByRole("switch", { name: "BI0.0" });
  await expect(input).toBeEnabled();
  await page.locator("label", { has: input }).click();
  await expect.poll(() => looks.jsonValue()).toContain("pulse");
  await expect(edge).toHaveAttribute("data-live", "false");

  await expect(level).toHaveAttribute("data-live", "true");
  const liveColour = await level.evaluate((wire) => getComputedStyle(wire).color);
  await device.stop("SIGKILL");
  await expect(drawing.canvas).toHaveAttribute("data-link", "stale");
  await expect(level).toHaveAttribute("data-live", "true");
  await expect(level).not.toHaveCSS("color", liveColour);
});
