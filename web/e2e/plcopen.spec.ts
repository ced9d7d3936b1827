import { readFileSync } from "node:fs";
import { expect, test } from "./fixtures";

const bay = readFileSync(new URL("../../internal/plcopen/testdata/bay.xml", import.meta.url));

test("a POU is chosen and imported with its warnings, and the project is exported", async ({
  page,
  baylogic,
}) => {
  await page.goto((await baylogic.serve()).link);
  await page.getByRole("button", { name: "Import" }).click();
  await page.getByRole("menuitem", { name: "PLCopen XML" }).click();
  const offer = (buffer: Buffer) =>
    page.locator("input[type=file]").setInputFiles({ name: "bay.xml", mimeType: "text/xml", buffer });
  await offer(bay.subarray(0, 300));
  await expect(page.getByRole("alert")).toContainText("not valid XML");

  await offer(bay);
  const create = page.getByRole("button", { name: "Create project" });
  await page.getByLabel("POU").selectOption("Jumper");
  await expect(page.getByRole("alert")).toContainText("the jump again cannot be carried over");
  await expect(create).toBeDisabled();
  await page.getByLabel("POU").selectOption("Bay");
  await expect(page.getByRole("alert")).toContainText("Timer.PT needs TIME, and is given INT");
  await create.click();
  await expect(page.locator(".react-flow")).toContainText("Blocked");

  await page.getByRole("button", { name: "Project menu" }).click();
  await page.getByRole("menuitem", { name: "Export PLCopen XML" }).click();
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("button", { name: "Save file" }).click(),
  ]);
  expect(download.suggestedFilename()).toBe("Bay.xml");
  expect(readFileSync(await download.path(), "utf8")).toContain(
    '<pou name="Delayed" pouType="functionBlock">',
  );
});
