import { readFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import { expect, test } from "./fixtures";

const read = (path: string) => readFileSync(new URL(`../../${path}`, import.meta.url), "utf8");
const bay = read("internal/compare/testdata/bay.json");

async function choose(page: Page, item: string) {
  await page.getByRole("button", { name: "Project menu" }).click();
  await page.getByRole("menuitem", { name: item }).click();
}

async function downloaded(page: Page, item: string) {
  const [download] = await Promise.all([page.waitForEvent("download"), choose(page, item)]);
  return { name: download.suggestedFilename(), text: readFileSync(await download.path(), "utf8") };
}

async function keepRevision(page: Page, name: string) {
  await choose(page, "New revision");
  await page.getByLabel("Revision name").fill(name);
  await page.getByLabel("Author").fill("QA");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("dialog")).toBeHidden();
}

test("a project is imported, compared with its revision, restored and exported", async ({
  page,
  baylogic,
}) => {
  const server = await baylogic.serve();
  await page.goto(server.link);
  await page.getByRole("button", { name: "Import" }).click();
  await page.getByRole("menuitem", { name: "Project file" }).click();
  const offer = (buffer: Buffer) =>
    page
      .locator("input[type=file]")
      .setInputFiles({ name: "bay.json", mimeType: "application/json", buffer });
  await offer(Buffer.from(bay.replace('"label": "Trip"', '"lable": "Trip"')));
  await expect(page.getByRole("alert")).toContainText(/bay.json was not imported: .*line 4.*lable/);
  await offer(Buffer.from(`\ufeff${bay.replace('"Bay"', '"馈线/1"')}`, "utf16le"));
  await keepRevision(page, "As designed");
  const designed = await downloaded(page, "Export project file");
  expect(designed.name).toBe("馈线_1.bay.json");

  const edited = JSON.parse(designed.text);
  const [trip] = edited.pages;
  const node = (id: string) => trip.nodes.find((each: { id: string }) => each.id === id);
  node("delay").values.PT = "350ms";
  node("start").x -= 40;
  for (const id of ["a", "b", "both", "out"]) node(id).y -= 340;
  Object.assign(node("lamp"), { id: "new", write: "BO0.5", y: 100 });
  trip.wires[2].to = "new";
  const id = new URL(page.url()).searchParams.get("project");
  const { revision } = await server.api<{ revision: number }>("GET", `/projects/${id}`);
  await server.api("PUT", `/projects/${id}`, { revision, document: edited });
  await page.reload();
  await page.getByRole("link", { name: "History" }).click();

  const changes = page.getByRole("region", { name: "Changes", exact: true });
  await changes.getByRole("button", { name: "TON[0].PT 200ms → 350ms" }).click();
  await expect(changes).toContainText("AND now runs earlier");
  const marks = { delay: "changed", start: "moved", both: "reordered", new: "added", lamp: "removed" };
  for (const [marked, mark] of Object.entries(marks))
    await expect(page.locator(`.mark-node[data-node=${marked}]`)).toHaveAttribute("data-mark", mark);

  await page.getByRole("button", { name: "Restore revision 1" }).click();
  await page.getByRole("dialog").getByRole("button", { name: "Restore" }).click();
  await expect(page.getByRole("button", { name: "2 · Before restoring revision 1" })).toBeVisible();
  expect(await server.api("GET", `/projects/${id}/revisions/2`)).toEqual(edited);
  expect((await downloaded(page, "Export project file")).text).toBe(designed.text);
  await page.getByRole("button", { name: "1 · As designed" }).click();
  await expect(page.locator(".comparison-verdict")).toContainText("No differences");
});

test("a drawing set prints one sheet to a page, and a page stands alone as SVG", async ({
  page,
  baylogic,
}) => {
  const server = await baylogic.serve();
  const document = { ...JSON.parse(bay), library: "feeder-relay" };
  document.parameters["STD.PTOC[1].Delay"] = "730ms";
  document.pages[0].nodes.at(-1).comment = "<b>现场</b> & checked\u0001";
  const gates = Array.from({ length: 24 }, (_, i) => ({
    id: `n${i}`,
    block: "NOT",
    x: 200 + 300 * (i % 8),
    y: 500 * Math.floor(i / 8),
  }));
  document.pages.push({
    name: "Wide",
    task: "slow",
    nodes: [{ id: "far", read: "BI0.9", x: 0, y: 0 }, ...gates],
    wires: gates.map(({ id }, i) => ({ from: i ? `n${i - 1}.OUT` : "far", to: `${id}.IN` })),
  });
  const { id } = await server.api<{ id: string }>("POST", "/projects", { document });
  await page.emulateMedia({ colorScheme: "dark" });
  await page.goto(server.link);

  const svg = await downloaded(page, "Export page as SVG");
  const texts = await page.evaluate((markup) => {
    const parsed = new DOMParser().parseFromString(markup, "image/svg+xml");
    return [...parsed.querySelectorAll("text, parsererror")].map((text) => text.textContent);
  }, svg.text);
  expect(texts).toEqual(expect.arrayContaining(["TON[0]", "200ms", "Ready", "<b>现场</b> & checked"]));
  expect(svg.text).not.toMatch(/var\(|href|class=/);

  await choose(page, "Print drawing set");
  const sheets = page.locator(".sheet");
  await expect(sheets.first()).toContainText("DRAFT");
  await keepRevision(page, "For the site file");
  await expect(sheets.last()).toContainText("1 · For the site file");
  const [{ checksum }] = await server.api<{ checksum: string }[]>("GET", `/projects/${id}/revisions`);
  await expect(sheets.last().locator("[data-cell=checksum] dd")).toHaveText(checksum);
  await expect(sheets.locator("tr", { hasText: "STD.PTOC[1].Delay" })).toContainText("730ms");
  const readOn = await sheets.locator("tr", { hasText: "BI0.9" }).locator("td").last().textContent();
  await expect(sheets.nth(Number.parseInt(readOn ?? "", 10) - 1)).toContainText(/BI0\.9.*W1\/\d.*Wide \(1\//);

  for (const [paper, points] of Object.entries({ A4: 842, A3: 1191 })) {
    await page.getByText(paper, { exact: true }).click();
    const pdf = (await page.pdf({ preferCSSPageSize: true })).toString("latin1");
    const widths = [...pdf.matchAll(/\/MediaBox \[0 0 ([\d.]+)/g)].map(([, width]) =>
      Math.round(Number(width)),
    );
    expect(widths).toEqual(Array(await sheets.count()).fill(points));
  }
  await page.emulateMedia({ media: "print" });
  const overfull = await page
    .locator(".sheet-room")
    .evaluateAll(
      (rooms) =>
        rooms.filter((room) => room.scrollHeight > room.clientHeight || room.scrollWidth > room.clientWidth)
          .length,
    );
  expect(overfull).toBe(0);
});
