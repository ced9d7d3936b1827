import { readFileSync } from "node:fs";
import { expect, test } from "./fixtures";
import { timerProject } from "./online";

test.use({ permissions: ["clipboard-read", "clipboard-write"] });

test("signals are typed, pasted, imported, exported and traced", async ({ page, baylogic }) => {
  const server = await baylogic.serve();
  const document = timerProject("Feeder 1", "50ms");
  const nodes = [{ id: "far", read: "BO0.0", x: 3000, y: 3000 }];
  document.pages.push({ name: "Lamps", task: "fast", nodes, wires: [] });
  await server.api("POST", "/projects", { document });
  const { keyboard } = page;
  const table = page.getByRole("table", { name: "Signals" });
  const labels = table.locator("td:nth-child(2)");
  const cell = (name: string) => table.getByRole("cell", { name, exact: true });
  const status = page.getByRole("main").getByRole("status");
  const preview = page.getByRole("dialog");
  const upload = (name: string, buffer: Buffer) =>
    page.getByLabel("Signal list to import").setInputFiles({ name, buffer, mimeType: "text/csv" });
  const enter = (text: string, key = "Enter") => keyboard.type(text).then(() => keyboard.press(key));
  const paste = async (text: string) => {
    await page.evaluate((cells) => navigator.clipboard.writeText(cells), text);
    await keyboard.press("Control+v");
  };
  const typed = ["Pickup", "Spare", "Trip", "跳闸", ""];

  await test.step("type, as in a spreadsheet", async () => {
    await page.goto(server.link);
    await page.getByRole("link", { name: "Signals" }).click();
    await expect(labels).toHaveText(["Start", "Trip", "", ""]);
    await enter("trip");
    await expect(status).toHaveText("BO0.0 has this label already");
    await keyboard.press("Escape");
    await enter("Pickup");
    await keyboard.press("ArrowDown");
    const input = await page.context().newCDPSession(page);
    await input.send("Input.imeSetComposition", { text: "tiao", selectionStart: 4, selectionEnd: 4 });
    await page.locator(":focus").dispatchEvent("keydown", { key: "Enter", isComposing: true });
    await input.send("Input.insertText", { text: "跳闸" });
    await keyboard.press("Enter");
    await enter("bi0.7", "Tab");
    await enter("Spare");
    await expect(labels).toHaveText(typed);
  });

  await test.step("paste and copy", async () => {
    await cell("Pickup").click();
    await paste('=1+1\t"two\nlines"\r\n007\t<b>x</b>\r\n');
    await expect(status).toHaveText("0 added, 2 changed.");
    await cell("<b>x</b>").click({ modifiers: ["Shift"] });
    await keyboard.press("Control+c");
    const copied = await page.evaluate(() => navigator.clipboard.readText());
    expect(copied.replaceAll("\r", "")).toBe(`'=1+1\t"two\nlines"\n007\t<b>x</b>\n`);
    await paste("Name\tAddress\nLamp\tLED0.0\n");
    await preview.getByRole("button", { name: "Apply 1 change" }).click();
    await expect(labels).toHaveText(["=1+1", "007", "Trip", "跳闸", "Lamp", ""]);
  });

  await test.step("an export reads back unchanged", async () => {
    for (const format of ["xlsx", "CSV"]) {
      await page.getByRole("button", { name: "Export" }).click();
      const download = page.waitForEvent("download");
      await page.getByRole("menuitem", { name: format }).click();
      const file = await download;
      expect(file.suggestedFilename()).toBe(`Feeder 1 signals.${format.toLowerCase()}`);
      await upload(file.suggestedFilename(), readFileSync(await file.path()));
      await expect(preview).toContainText("Unchanged 5");
      await preview.getByRole("button", { name: "Cancel" }).click();
    }
  });

  await test.step("an import is shown first, and is one undo step", async () => {
    await upload("notes.csv", Buffer.from("a,b\n1,2"));
    await expect(status).toContainText("notes.csv was not imported: no header was found");
    const list =
      "\uFEFF信号表\n\n名称;端子;地址\nStart;X1;bi0.0\nClose;X2;BO0.5\nFar;X3;BO99.0\nTrip;X4;BO0.6\n";
    await upload("bay.csv", Buffer.from(list, "utf16le"));
    await expect(preview.locator("[data-outcome]")).toHaveText([
      "Changed",
      "Added",
      "“BO99.0” is no address of this device",
      "BO0.0 has this label already",
    ]);
    await preview.getByRole("button", { name: "Apply 2 changes" }).click();
    await expect(labels).toHaveText(["Start", "007", "Trip", "跳闸", "Close", "Lamp", ""]);
    await keyboard.press("Control+z");
    await expect(labels).toHaveText(["=1+1", "007", "Trip", "跳闸", "", "Lamp", ""]);
  });

  await test.step("a long list is drawn in part, and searched", async () => {
    await page.getByLabel("Signals to show").selectOption("VAR");
    await cell("VAR1").click();
    await keyboard.press("Control+End");
    await expect(cell("VAR32767")).toBeInViewport();
    expect(await labels.count()).toBeLessThan(60);
    await page.getByLabel("Signals to show").selectOption("project");
    await page.getByLabel("Search signals").fill("TRIP bo");
    await expect(labels).toHaveText(["Trip", ""]);
  });

  await test.step("the cross reference leads to the drawing, and on from there", async () => {
    const node = (id: string) => page.locator(`.react-flow__node.selected[data-id=${id}]`);
    await page.getByRole("region", { name: "Read on" }).getByRole("button", { name: "Lamps" }).click();
    await expect(node("far")).toBeInViewport();
    await node("far").click({ button: "right" });
    await page.getByRole("menuitem", { name: "Cross reference" }).click();
    await page.getByRole("region", { name: "Written on" }).getByRole("button", { name: "TON[0].Q" }).click();
    await expect(node("trip")).toBeInViewport();
  });
});
