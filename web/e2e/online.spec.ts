import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { binary, expect, test } from "./fixtures";
import { Online, plugCable, timerProject } from "./online";

const command = (...args: string[]) => execFileSync(binary, args, { encoding: "utf8", stdio: "pipe" });

test("values are shown as live only while they are", async ({ page, baylogic }) => {
  const [server, device] = await Promise.all([baylogic.serve(), baylogic.device()]);
  await server.api("POST", "/projects", { document: timerProject("Feeder 1", "50ms") });
  const other = join(baylogic.folder(), "other.bay.json");
  writeFileSync(other, JSON.stringify(timerProject("Feeder 2", "70ms")));
  const app = new Online(page);

  await page.goto(server.link);

  await test.step("add a device and download", async () => {
    await app.button("Add device").click();
    await app.dialog().getByLabel("Name").fill("Bay <1>");
    await page.getByLabel("Host and port").fill("127.0.0.1");
    await app.button("Add").click();
    await expect(app.dialog()).toContainText("needs a host and a port");
    await page.getByLabel("Host and port").fill(device.listen);
    await app.button("Add").click();
    await expect(app.state()).toContainText("No program");
    await app.download();
    await expect(app.wires("false")).toHaveCount(4);
  });

  await test.step("a pulse of one scan is seen", async () => {
    await app.notePulses();
    await app.toggle("Start");
    await expect(page.locator("body")).toHaveAttribute("data-pulsed-wires", "1");
    await expect(app.wires("true")).toHaveCount(3);
  });

  await test.step("a lost link is shown, takes no command, and recovers", async () => {
    await app.watch("trip");
    await expect(app.value("BO0.0")).toHaveAttribute("data-look", "true");
    await device.stop("SIGKILL");
    await expect(app.banner()).toContainText("Link lost");
    await expect(app.value("BO0.0")).toHaveAttribute("data-look", "stale");
    await app.open("Test set");
    await expect(page.getByRole("switch", { name: "Start" })).toBeDisabled();
    await baylogic.device(device);
    await expect(app.banner()).toContainText("The values are live");
    await expect(app.wires("false")).toHaveCount(4);
  });

  await test.step("so does a lost server", async () => {
    await server.stop("SIGKILL");
    await expect(app.banner()).toContainText("server does not answer");
    await baylogic.serve(server);
    await expect(app.banner()).toContainText("The values are live");
    await app.toggle("Start");
    await expect(app.wires("true")).toHaveCount(3);
  });

  await test.step("a different program colours nothing", async () => {
    command("download", device.address, other);
    await expect(app.banner()).toContainText("Different program");
    await expect(app.state()).toContainText("Runs a different program");
    await expect(app.wires()).toHaveCount(0);
  });

  await test.step("a download asks about a setting that was changed on site", async () => {
    command("set", device.address, "TON[0].PT=90ms");
    await app.button("Download").click();
    await expect(app.dialog().getByRole("row", { name: "Trip delay" })).toContainText("90ms");
    await page.getByLabel("Take the project's values").check();
    await app.confirmDownload();
    expect(command("read", device.address, "TON[0].PT")).toBe("TON[0].PT=50ms\n");
    await expect(app.wires()).toHaveCount(4);
  });

  await test.step("the device gives back the drawing that it runs", async () => {
    await server.api("POST", "/devices", { name: "Another", address: "serial:COM3" });
    command("download", device.address, other);
    await app.button("Open the device's drawing").click();
    await expect(page).toHaveTitle(/Feeder 2/);
    await app.button("Go online").click();
    await expect(app.wires()).toHaveCount(4);
  });
});

test("download, watch and change a setting over a serial line", async ({ page, baylogic }) => {
  test.skip(process.platform !== "linux", "the cable is made of Linux pseudo-terminals");
  const folder = baylogic.folder();
  let cable = await plugCable(folder);
  const server = await baylogic.serve();
  await baylogic.start(["device", "--data", baylogic.folder(), "--serial", cable.deviceEnd], /listening on/);
  await server.api("POST", "/projects", { document: timerProject("Feeder 1", "3600s") });
  const app = new Online(page);

  await page.goto(server.link);
  await app.button("Add device").click();
  await app.dialog().getByLabel("Name").fill("Bay 1");
  await app.dialog().getByText("Serial", { exact: true }).click();
  await app.dialog().getByRole("combobox", { name: "Serial port" }).fill(cable.toolEnd);
  await app.button("Add").click();
  await app.download();

  await app.watch("TON[0].ET");
  await expect(app.value("TON[0].ET")).toHaveText("0ms");
  await app.toggle("Start");
  await expect(app.wires("true")).toHaveCount(2);
  await app.open("Watch");
  await expect(app.value("TON[0].ET")).toHaveText(/^[1-9][\d.]*ms$/);

  await app.write("Trip delay", "1ms");
  await expect(page.getByText("Nothing was written")).toBeVisible();
  await expect(app.value("Trip delay")).toHaveText("3600000ms");
  await app.write("Trip delay", "0.1s");
  await expect(app.value("Trip delay")).toHaveText("100ms");
  await expect(app.wires("true")).toHaveCount(3);

  await cable.pull();
  await expect(app.banner()).toContainText("Link lost");
  cable = await plugCable(folder);
  await expect(app.banner()).toContainText("The values are live");

  // Offline, the port is free for other programs.
  await app.button("Go offline").click();
  await expect(app.state()).toContainText("Not connected");
  await expect(() => {
    expect(command("read", `serial:${cable.toolEnd}`, "TON[0].PT")).toBe("TON[0].PT=100ms\n");
  }).toPass();
  await cable.pull();
});
