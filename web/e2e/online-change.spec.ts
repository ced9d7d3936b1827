import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { binary, expect, test } from "./fixtures";
import { Online } from "./online";

const command = (...args: string[]) => execFileSync(binary, args, { encoding: "utf8", stdio: "pipe" });

/** Start sets a latch, which runs a timer. The change puts a new timer ahead, under the running one's number. */
function project(name: string, changed: boolean) {
  const added = [
    { id: "other", read: "BI0.1", x: 0, y: 0 },
    { id: "new", block: "TON", instance: 0, values: { PT: "1s" }, x: 420, y: 0 },
    { id: "lamp", write: "LED0.0", x: 620, y: 0 },
  ];
  const nodes = [
    { id: "start", read: "BI0.0", x: 0, y: 140 },
    { id: "latch", block: "SR", instance: 0, x: 220, y: 140 },
    { id: "delay", block: "TON", instance: changed ? 1 : 0, values: { PT: "3600s" }, x: 420, y: 140 },
    { id: "trip", write: "BO0.0", x: 620, y: 140 },
    { id: "held", write: "BO0.1", x: 620, y: 260 },
  ];
  const wires = ["start latch.S1", "latch.Q1 delay.IN", "delay.Q trip", "latch.Q1 held"]
    .concat(changed ? ["other new.IN", "new.Q lamp"] : [])
    .map((ends) => ({ from: ends.split(" ")[0], to: ends.split(" ")[1] }));
  const pages = [{ name: "Trip", task: "fast", nodes: changed ? [...added, ...nodes] : nodes, wires }];
  return { format: 1, name, library: "generic-ied", pages };
}

test("a running program is changed, and its latch and timer are not disturbed", async ({
  page,
  baylogic,
}) => {
  const [server, device] = await Promise.all([baylogic.serve(), baylogic.device()]);
  const download = (name: string, content: string) => {
    const path = join(baylogic.folder(), name);
    writeFileSync(path, content);
    command("download", device.address, path);
  };
  await server.api("POST", "/projects", { document: project("After", true) });
  await server.api("POST", "/devices", { name: "Bay 1", address: device.address });
  const elapsed = (timer: string) =>
    Number.parseFloat(command("read", device.address, `${timer}.ET`).split("=")[1]);
  const outputChanges = () =>
    command("events", device.address, "--json")
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line))
      .filter(({ signal }) => signal?.startsWith("BO"))
      .map(({ signal, value }) => `${signal}=${value}`);
  const app = new Online(page);
  const start = app.dialog().getByRole("button", { name: "Download", exact: true });

  download("code.rpn", "TASK fast BI0.0 DFLT SR[0] =BO0.1 BO0.1 AND(2) 3600s TON[0] =BO0.0 END");
  await page.goto(server.link);
  await app.button("Download").click();
  await expect(app.dialog()).toContainText("hand-written code, drawn here");

  await test.step("a program that changed under the dialog must be looked at again", async () => {
    download("before.bay.json", JSON.stringify(project("Before", false)));
    await expect(app.dialog()).toContainText("has changed since you looked");
    await expect(start).toBeDisabled();
    await app.button("Compare again").click();
    await expect(app.dialog().locator(".comparison")).toContainText("LED0.0");
    await expect(start).toBeEnabled();
  });

  command("drive", device.address, "BI0.0=1");
  command("drive", device.address, "BI0.0=0");
  // A timer that began afresh is younger than the time since the change; one that ran on is older by `before`.
  const expectTimerRunsOn = async (from: string, to: string, change: () => Promise<void>) => {
    const before = elapsed(from);
    const scanTime = () => JSON.parse(command("status", device.address, "--json")).scans / 1.2;
    const began = scanTime();
    await change();
    const passed = scanTime() - began;
    expect(before).toBeGreaterThan(0);
    expect(elapsed(to)).toBeGreaterThanOrEqual(before + passed - 1);
    expect(outputChanges()).toEqual(["BO0.1=1"]);
  };

  await expectTimerRunsOn("TON[0]", "TON[1]", async () => {
    await app.confirmDownload();
    await expect(app.wires("true")).toHaveCount(2);
    expect(elapsed("TON[0]")).toBe(0);
  });

  await expectTimerRunsOn("TON[1]", "TON[0]", async () => {
    await app.state().click();
    await expect(app.button("Go back to it")).toBeVisible();
    await app.button("Go back to it").click();
    await expect(app.banner()).toContainText("not the “Before” that Bay 1 runs");
    await expect(app.wires()).toHaveCount(0);
  });

  await test.step("a cold start is a choice", async () => {
    await app.button("Download").click();
    await page.getByLabel("Cold start").check();
    await start.click();
    await expect(app.dialog()).toContainText("It made a cold start");
    await expect(app.button("Go back to it")).toBeVisible();
    expect(outputChanges()).toEqual(["BO0.1=1", "BO0.1=0"]);
    await page.keyboard.press("Escape");
  });

  await test.step("hand-written code comes back as a drawing", async () => {
    download(
      "by hand.rpn",
      "TASK fast BI0.0 BI0.1 NOT AND(2) 200ms TON[7] =BO0.0 END TON[7].ET 50ms GE =LED0.1 END",
    );
    await app.button("Open the device's drawing").click();
    await expect(page).toHaveTitle(/by hand/);
    await expect(page.locator(".wire")).toHaveCount(6);
  });
});
