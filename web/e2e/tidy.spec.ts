import { readFileSync } from "node:fs";
import { unpack } from "../src/document/packed";
import { Drawing } from "./drawing";
import { expect, test } from "./fixtures";
import { largeProject } from "./largeProject";

test("the packed compilation that the editor asks for unpacks to the whole one", async ({ baylogic }) => {
  const server = await baylogic.serve();
  const document = largeProject(2, 20);
  const body = [
    { id: "in", read: "A", x: 0, y: 0 },
    { id: "out", write: "Q", x: 200, y: 0 },
  ];
  const block = {
    inputs: [{ name: "A", type: "BOOL", default: "TRUE" }],
    outputs: [{ name: "Q", type: "BOOL" }],
  };
  document.pages.push({ name: "Pass", task: "", block, nodes: body, wires: [{ from: "in", to: "out" }] });
  document.pages[1].nodes.push({ id: "pass", block: "Pass", x: 0, y: 900 });
  const whole = await server.api("POST", "/compile", { document });
  expect(whole.statements.some(({ within }) => within)).toBe(true);
  expect(unpack(await server.api("POST", "/compile/packed", { document }))).toEqual(whole);
});

test("Tidy spreads out a heap of blocks in one undo step, and keeps the code and the order numbers", async ({
  page,
  baylogic,
}) => {
  const document = JSON.parse(
    readFileSync(new URL("../../examples/feeder-bay.bay.json", import.meta.url), "utf8"),
  );
  for (const node of document.pages[0].nodes) Object.assign(node, { x: node.x / 5, y: node.y / 5 });
  const server = await baylogic.serve();
  const { id } = await server.api("POST", "/projects", { document });
  const stored = async () => (await server.api("GET", `/projects/${id}`)).document;
  const places = ({ pages }) => pages[0].nodes.map(({ x, y }) => [x, y]);
  const code = async (document) => (await server.api("POST", "/compile", { document })).code;

  await page.goto(server.link);
  const { canvas } = new Drawing(page);
  const unrouted = canvas.locator(".wire[data-unrouted]");
  await expect(unrouted.first()).toBeAttached();
  await page.getByRole("button", { name: "Show the order of execution" }).click();
  const numbers = canvas.locator(".order-numbers[data-outdated=false] .order-number");
  await expect(numbers).toHaveCount(document.pages[0].nodes.filter(({ block }) => block).length);
  const order = () =>
    numbers.evaluateAll((all) => all.map(({ dataset, textContent }) => `${textContent} ${dataset.block}`));
  const before = await order();

  await page.getByRole("button", { name: "Tidy the page" }).click();
  await expect(unrouted).toHaveCount(0);
  await expect.poll(async () => places(await stored())).not.toEqual(places(document));
  await expect.poll(order).toEqual(before);
  expect(await code(document)).toContain("TASK");
  expect(await code(await stored())).toBe(await code(document));

  await page.keyboard.press("Control+z");
  await expect.poll(async () => places(await stored())).toEqual(places(document));
});
