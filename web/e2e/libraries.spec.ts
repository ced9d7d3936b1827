import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Drawing } from "./drawing";
import { expect, test } from "./fixtures";
import { Online, timerProject } from "./online";

test("edit a library, export it, and run a project on a device that has it", async ({ baylogic, page }) => {
  const server = await baylogic.serve();
  const project = await server.api("POST", "/projects", { document: timerProject("Bay 1", "20ms") });
  const [app, drawing] = [new Online(page), new Drawing(page)];
  const field = (name: string) => page.getByLabel(name, { exact: true });
  const library = drawing.properties.getByLabel("Library");
  const faults = page.getByRole("region", { name: "Faults of the library" });
  const entry = (name: RegExp) => page.locator(".library-entries").getByRole("button", { name }).click();
  const file = join(baylogic.folder(), "bay-relay.yaml");

  async function type(name: string, text: string) {
    await field(name).fill(text);
    await field(name).press("Enter");
  }

  async function publish(version: number) {
    await app.button(`Publish version ${version}`).click();
    await app.dialog().getByRole("button", { name: "Publish" }).click();
    await expect(app.button("Edit as a new version")).toBeVisible();
  }

  await test.step("a fault is shown at its field, and stops the draft from being published", async () => {
    await page.goto(server.link);
    await expect(drawing.node("TON[0]")).toBeVisible();
    await page.getByRole("link", { name: "Libraries" }).click();
    await app.button("New library").click();
    await type("Library name", "bay-relay");
    await expect(app.button("Discard draft")).toBeVisible();
    await type("Scans a second of fast", "2000");
    await expect(field("Time budget of fast")).toHaveAccessibleDescription(/no longer than its period/);
    await expect(app.button("Publish version 1")).toBeDisabled();
    await type("Scans a second of fast", "600");
    await expect(faults).toBeHidden();
  });

  await test.step("a symbol is previewed, and says at once that no behaviour matches it", async () => {
    await app.open("Blocks");
    await entry(/^TON /);
    await type("Default of PT", "75ms");
    await expect(page.getByRole("figure")).toContainText("75ms");
    await type("Type of ET", "REAL");
    await app.open("I/O areas");
    await faults.getByRole("button", { name: "the behaviour of TON needs ET to be TIME" }).click();
    await expect(field("Type of ET")).toBeFocused();
    await app.button("Undo").click();
    await expect(faults).toBeHidden();
  });

  await test.step("cells and labels, then version 1 and its file", async () => {
    await app.open("I/O areas");
    await entry(/^BO /);
    await app.button("Add a cell").click();
    await type("Address of BO0.0", "BO7.31");
    await field("Access of BO7.31").selectOption("Read only");
    await app.open("Labels");
    await type("Add an address", "BO0.1");
    await type("Label of BO0.1", "启动录波");
    await publish(1);
    const download = page.waitForEvent("download");
    await page.getByRole("link", { name: "Export" }).click();
    await (await download).saveAs(file);
    expect(readFileSync(file, "utf8")).toContain("      - {address: BO7.31, access: read}\n");
    await page.locator("input[type=file]").setInputFiles(file);
    await expect(page.getByRole("alert")).toContainText("is here already, and is the same");
  });

  await test.step("version 2 has less memory than the project needs", async () => {
    await app.button("Edit as a new version").click();
    await expect(app.button("Discard draft")).toBeVisible();
    await type("Memory budget (bytes)", "100");
    await publish(2);
    await app.button("Use in the open project…").click();
    await expect(app.dialog().getByRole("region", { name: "What would break" })).toContainText("memory");
    await expect(app.dialog()).toContainText("Period of task fast: 0.833333ms → 1.666666ms");
    await app.button("Move anyway").click();
    await app.open("Budget");
    await expect(page.getByRole("meter", { name: "Memory" })).toHaveAttribute("aria-valuetext", /of 100 B/);
    await app.button("Undo (Ctrl+Z)").click();
    await expect(library).toHaveValue("generic-ied");
    await expect(page.getByRole("meter", { name: "Memory" })).toHaveAttribute("aria-valuetext", /of 4 MiB/);
  });

  await test.step("on version 1 the project runs live", async () => {
    const device = ["device", "--library", file, "--listen", "127.0.0.1:0", "--data", baylogic.folder()];
    const { match } = await baylogic.start(device, /(127\.0\.0\.1:[1-9]\d*)\D/);
    await server.api("POST", "/devices", { name: "Relay", address: `tcp://${match[1]}` });
    await library.selectOption("bay-relay@1");
    await app.button("Move").click();
    const stored = async () => (await server.api("GET", `/projects/${project.id}`)).document.library;
    await expect.poll(stored).toBe("bay-relay@1");
    await page.reload();
    await expect(drawing.canvas).toContainText("启动录波");
    await app.download();
    await app.toggle("Start");
    await expect(app.wires("true")).toHaveCount(3);
  });
});
