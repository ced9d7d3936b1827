import { deviceKey, expect, test } from "./fixtures";
import { Online, timerProject } from "./online";

test("a wrong key is named, and the right one is kept out of sight", async ({ page, baylogic }) => {
  const [server, device] = await Promise.all([baylogic.serve(), baylogic.device()]);
  await server.api("POST", "/projects", { document: timerProject("Feeder 1", "50ms") });
  const app = new Online(page);
  const key = app.dialog().getByLabel("Key", { exact: true });
  const edit = async () => {
    await page.getByRole("button", { name: "Bay 1" }).click();
    await page.getByRole("menuitem", { name: "Edit device" }).click();
  };

  await page.goto(server.link);
  await app.button("Add device").click();
  await app.dialog().getByLabel("Name").fill("Bay 1");
  await page.getByLabel("Host and port").fill(device.listen);
  await key.fill("a guess");
  await app.button("Add").click();
  await app.button("Go online").click();
  await expect(app.banner()).toContainText("key is wrong");

  await edit();
  await key.fill(deviceKey);
  await app.button("Save").click();
  await expect(app.state()).toContainText("No program");
  await edit();
  await expect(key).toHaveValue("");
  await expect(app.dialog()).toContainText("Leave this empty to keep it");
});
