import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { binary, expect, test } from "./fixtures";
import { Online, timerProject } from "./online";

const command = (...args: string[]) => execFileSync(binary, args, { encoding: "utf8", stdio: "pipe" });

test.use({ timezoneId: "Asia/Kolkata" });

test("a trip is logged, recorded, found and exported", async ({ page, baylogic }) => {
  const [server, device] = await Promise.all([baylogic.serve(), baylogic.device()]);
  const document = timerProject("Feeder 1", "50ms");
  document.signals[0].label = "=Пуск <b>";
  await server.api("POST", "/projects", { document });
  await server.api("POST", "/devices", { name: "Bay 1", address: device.address });
  const app = new Online(page);
  // A busy machine can add a stall alarm at any time.
  const rows = page.getByRole("table", { name: "Events" }).locator("tr[data-kind]:not([data-kind=alarm])");
  const trip = rows.filter({ hasText: "BO0.0" });
  const openEvents = () => page.getByRole("link", { name: "Events" }).click();

  await test.step("choose the events and set up the recorder", async () => {
    await page.goto(server.link);
    await app.open("Recording");
    await expect(page.getByLabel("Event: Trip", { exact: true })).toBeChecked();
    await page.getByLabel("Event: BO0.1").uncheck();
    await page.getByLabel("Triggers a record: Trip", { exact: true }).check();
    await page.getByLabel("Record after").fill("150ms");
    await page.keyboard.press("Enter");
    await app.download();
    expect(command("upload", device.address, "--code")).toMatch(/TRIGGER BO0\.0\s+RECORD_AFTER 150ms/);
  });

  await test.step("events come in live, and the trip opens its record", async () => {
    await openEvents();
    await expect(rows).toHaveCount(2);
    command("drive", device.address, "BI0.0=1");
    await rows.filter({ hasText: "BI0.0" }).getByTitle("Measure times from this event").click();
    await expect(trip).toContainText("+50.0 ms");
    await expect(rows.first()).toContainText("record 1: 250 ms");
    await expect(rows).toHaveCount(5);
    await trip.getByRole("button", { name: "Open record" }).click();
    await expect(page.getByRole("heading", { name: "Trip" })).toBeVisible();
    await openEvents();
  });

  await test.step("filter and export", async () => {
    await page.getByLabel("Search events").fill("ПУСК");
    await expect(rows).toHaveCount(1);
    const download = page.waitForEvent("download");
    await page.getByRole("link", { name: "Export CSV" }).click();
    const lines = readFileSync(await (await download).path(), "utf8").split("\r\n");
    expect(lines.slice(1)).toEqual([
      expect.stringMatching(/\.\d{3}\+05:30,Bay 1,signal,BI0\.0,'=Пуск <b>,1,$/),
      "",
    ]);
    await expect(rows).toContainText(lines[1].slice(0, 23).replace("T", " "));
    await app.button("Clear filters").click();
    await page.getByLabel("Kind").selectOption("Record");
    await expect(rows).toHaveCount(1);
    await page.getByLabel("To", { exact: true }).fill("2001-01-01T00:00:01");
    await expect(page.getByText("No event matches")).toBeVisible();
    await app.button("Clear filters").click();
  });

  await test.step("a killed device is shown as such, and nothing is lost or repeated", async () => {
    await device.stop("SIGKILL");
    await expect(page.getByRole("status")).toContainText("Bay 1 is not being read");
    await baylogic.device(device);
    await expect(rows.first()).toContainText("started with “Feeder 1”");
    await expect(trip).toHaveCount(1);
    const pair = join(baylogic.folder(), "fault.cfg");
    command("records", device.address, "last", "-o", pair);
    expect(JSON.parse(command("record", "info", pair, "--json")).samples).toBe(301);
  });

  await test.step("a long list keeps still while it is scrolled", async () => {
    const chatter = join(baylogic.folder(), "chatter.rpn");
    writeFileSync(chatter, "LIBRARY generic-ied TASK fast BO1.0 NOT =BO1.0 END");
    command("download", device.address, chatter);
    await expect(page.getByText(/\d,\d{3} events/)).toBeVisible();
    await rows.first().hover();
    await expect(async () => {
      await page.mouse.wheel(0, 1_000_000);
      await expect(rows.last()).toContainText("started with no program", { timeout: 2000 });
    }).toPass();
    await expect(app.button("Show new events")).toBeVisible();
    await expect(trip).toBeInViewport();
    expect(await rows.count()).toBeLessThan(60);
    await app.button("Show new events").click();
    await expect(rows.first()).toContainText("BO1.0");
  });
});
