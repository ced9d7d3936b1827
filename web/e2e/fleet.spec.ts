import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { binary, expect, test } from "./fixtures";
import { timerProject } from "./online";

test("the device list tells what runs where, and the audit who changed it", async ({ page, baylogic }) => {
  const [server, device] = await Promise.all([baylogic.serve(), baylogic.device()]);
  const document = timerProject("Feeder <b>1", "50ms");
  const project = await server.api("POST", "/projects", { document });
  const { id } = await server.api("POST", "/devices", { name: "Bay 1", address: device.address });
  await server.api("POST", "/devices", {
    name: "Bay 2",
    address: `serial:${join(baylogic.folder(), "port")}`,
  });
  await page.goto(server.link);
  await page.getByRole("link", { name: "Devices" }).click();
  const bay = (name) => page.getByRole("row").filter({ has: page.getByRole("button", { name }) });
  await expect(bay("Bay 1")).toContainText("No program");
  await expect(bay("Bay 2")).toContainText("The serial port is left free");

  const download = await page.request.post(`${server.origin}/api/v1/devices/${id}/download`, {
    data: { document },
  });
  expect(await download.text()).toContain("installed");
  await expect(bay("Bay 1")).toContainText("Same as the project");

  const force = () =>
    server.api("PATCH", `/devices/${id}/forces`, { values: [{ name: "BO0.0", value: "1" }] });
  await expect(force()).rejects.toThrow("422");
  await server.api("PUT", `/devices/${id}/mode`, { mode: "test-blocked" });
  await force();
  await server.api("PATCH", `/devices/${id}/settings`, { values: [{ name: "TON[0].PT", value: "80ms" }] });
  await server.api("PUT", `/projects/${project.id}`, {
    revision: 1,
    document: timerProject(document.name, "70ms"),
  });
  await expect(bay("Bay 1")).toContainText(
    /Differs from the project.*1 site setting.*outputs blocked.*1 force/,
  );
  await page.getByRole("button", { name: "Bay 1" }).click();
  await expect(page.getByRole("region", { name: "Details of Bay 1" })).toContainText(
    /50ms.*80ms.*BO0\.0 = 1/,
  );
  await bay("Bay 1").getByRole("button", { name: "Compare" }).click();
  await expect(page.getByRole("dialog")).toContainText("50ms → 70ms");
  await page.keyboard.press("Escape");

  const saved = async (control) => {
    const [file] = await Promise.all([page.waitForEvent("download"), control.click()]);
    return file.path();
  };
  const backup = await saved(page.getByRole("button", { name: "Back up the server" }));
  expect(execFileSync(binary, ["restore", backup, "--check"], { encoding: "utf8" })).toContain("devices: 2");
  await device.stop();
  await expect(bay("Bay 1")).toContainText(/Unreachable.*As read/);

  await page.getByRole("link", { name: "Audit" }).click();
  const entries = page.locator("tr[data-outcome]");
  await expect(entries.filter({ hasText: "Change settings" })).toContainText(/Bay 1.*50ms → 80ms.*Done/);
  await page.getByLabel("Search the audit log").fill("bo0.0");
  await expect(entries).toHaveCount(2);
  await page.getByLabel("Outcome").selectOption("Refused");
  await expect(entries).toHaveCount(1);
  await page.getByRole("button", { name: "Export" }).click();
  const rows = readFileSync(await saved(page.getByRole("menuitem", { name: "As CSV" })), "utf8")
    .trim()
    .split("\n");
  expect(rows).toEqual([
    expect.stringContaining("old,new"),
    expect.stringMatching(/force,Bay 1,.*BO0\.0,0,1,refused/),
  ]);
});
