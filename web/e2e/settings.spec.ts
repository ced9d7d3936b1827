import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { binary, expect, test } from "./fixtures";
import { Online, timerProject } from "./online";

test("edit a spare group from a sheet, switch to it, and meet another user's change", async ({
  page,
  baylogic,
}) => {
  const [server, device] = await Promise.all([baylogic.serve(), baylogic.device()]);
  const command = (name: string, ...args: string[]) =>
    execFileSync(binary, [name, device.address, ...args], { encoding: "utf8" });
  const document = timerProject("Feeder 1", "200ms");
  document.pages[0].nodes.push(
    { id: "link", read: "VBI0.0", x: 0, y: 260 },
    { id: "lamp", write: "LED0.0", x: 460, y: 260 },
  );
  document.pages[0].wires.push({ from: "link", to: "lamp" });
  await server.api("POST", "/projects", { document });
  await server.api("POST", "/devices", { name: "Relay", address: device.address });
  const app = new Online(page);
  await page.goto(server.link);
  await app.download();
  await app.open("Settings");
  const outcome = page.locator(".settings [role=status]");
  const delay = page.getByLabel("New value of Trip delay");

  await test.step("a sheet fills in new values, and names the rows that it refuses", async () => {
    await page.getByLabel("Setting group").selectOption("2");
    const buffer = Buffer.from("Setting;Value;Unit\nTON[0].PT;0,35;s\nTON[7].PT;1;s\n");
    await page
      .locator(".settings input[type=file]")
      .setInputFiles({ name: "order.csv", mimeType: "text/csv", buffer });
    await expect(app.dialog().getByRole("row", { name: "TON[7].PT" })).toContainText("no such setting");
    await app.button("Fill in the new values").click();
    await expect(delay).toHaveValue("350ms");
    await page.getByRole("switch", { name: "New value of VBI0.0" }).press("Space");
    await app.button("Write 2 to device").click();
    await expect(app.value("Trip delay")).toHaveText("350ms");
    expect(command("read", "TON[0].PT", "LED0.0")).toBe("TON[0].PT=200ms\nLED0.0=1\n");
  });

  await test.step("copy, and switch", async () => {
    await app.button("Copy to…").click();
    await app.button("Copy to group 3").click();
    await expect(app.dialog()).toBeHidden();
    await page.getByLabel("Setting group").selectOption("3");
    await app.button("Make active…").click();
    await expect(app.dialog().getByRole("row", { name: "Trip delay" })).toContainText("200ms350ms");
    await app.button("Switch to group 3").click();
    await expect(page.getByTestId("group-state")).toHaveText("These settings are in force.");
    expect(command("read", "TON[0].PT")).toBe("TON[0].PT=350ms\n");
  });

  await test.step("a value that somebody else has changed is not overwritten unseen", async () => {
    await delay.fill("1s");
    command("set", "TON[0].PT=400ms");
    await expect(page.getByText("Changed meanwhile: it was 350ms")).toBeVisible();
    await app.button("Write to device").click();
    await expect(outcome).toContainText("it is 400ms, and no longer 350ms");
    await app.button("Write to device").click();
    await expect(outcome).toHaveText("Written and read back: TON[0].PT = 1000ms");
  });

  await app.button("Export sheet").click();
  const saved = page.waitForEvent("download");
  await page.getByRole("menuitem", { name: "CSV" }).click();
  expect(readFileSync(await (await saved).path(), "utf8")).toContain(
    "TON[0].PT,Trip delay,1000,ms,200,10,3600000",
  );
});
