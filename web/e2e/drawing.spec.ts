import { Drawing } from "./drawing";
import { expect, test } from "./fixtures";

test("draw by typing and dropping, then paste into another window", async ({ baylogic, page, context }) => {
  const server = await baylogic.serve();
  async function open(tab, name, wires) {
    const document = {
      format: 1,
      name,
      library: "generic-ied",
      pages: [{ name: "Trip", task: "fast", nodes: [], wires }],
    };
    const { id } = await server.api("POST", "/projects", { document });
    await tab.goto(`${server.origin}/?project=${id}${new URL(server.link).hash}`);
    const editor = new Drawing(tab);
    async function saved() {
      await editor.saved();
      return (await server.api("GET", `/projects/${id}`)).document;
    }
    return [editor, saved] as const;
  }
  const [drawing, stored] = await open(page, "Bay", [{ from: "gone", to: "lost.IN" }]);
  const selected = drawing.canvas.locator(".react-flow__node.selected");
  const { keyboard } = page;

  await test.step("a wire between missing nodes is removed", async () => {
    await page.getByRole("button", { name: "Remove the wire" }).click();
    expect((await stored()).pages[0].wires).toEqual([]);
  });

  await test.step("names are typed, and a loose wire offers what fits", async () => {
    await drawing.point(40, 110);
    await drawing.type("BI0.0 Start", "AND", "!BI0.1");
    await drawing.loose("AND.OUT", 260, 0);
    await keyboard.type("BI0.2");
    await expect(drawing.canvas).toContainText("Nothing of this name fits");
    await keyboard.press("Control+a");
    await keyboard.type("BO0.0 ");
    await drawing.compose("tiaozha", "跳闸");
    await expect(drawing.node("BO0.0")).toHaveCount(0);
    await keyboard.press("Enter");
    await expect(drawing.node("BO0.0")).toContainText("跳闸");
    await expect(drawing.wires).toHaveCount(3);
  });

  await test.step("a block dropped on a wire goes into it, in one step", async () => {
    await drawing.point(400, 260);
    await drawing.type("TON 60ms");
    await drawing.properties.getByRole("button", { name: "Open PT as a setting" }).click();
    const before = await stored();
    await drawing.move("TON[0]", 0, -170);
    await expect(drawing.wires).toHaveCount(4);
    await keyboard.press("Control+z");
    expect(await stored()).toEqual(before);
    await keyboard.press("Control+y");
  });

  await test.step("pins are negated, and gates grow and shrink", async () => {
    await drawing.pin("TON[0].ET").click();
    await drawing.pin("AND.IN1").click();
    await drawing.node("AND").click();
    await drawing.canvas.getByRole("button", { name: "One more input" }).click();
    await keyboard.type("++-");
    const { nodes } = (await stored()).pages[0];
    expect(nodes.filter(({ negate }) => negate)).toMatchObject([{ negate: ["IN2", "IN1"], inputs: 4 }]);
    await keyboard.type("--");
  });

  await test.step("a box selects, and the selection is aligned", async () => {
    await drawing.move("BI0.1", 30, 40);
    await drawing.box(15, 70, 110, 240);
    await expect(selected).toHaveCount(2);
    await drawing.canvas.getByRole("button", { name: "Align left" }).click();
    const reads = (await stored()).pages[0].nodes.filter(({ read }) => read);
    expect(reads.map(({ x }) => x)).toEqual([0, 0]);
  });

  await test.step("a comment is written through an input method", async () => {
    await drawing.point(60, 300);
    await page.mouse.down({ button: "right" });
    await page.mouse.up({ button: "right" });
    await page.getByRole("menuitem", { name: "Add a comment" }).click();
    await drawing.compose("muxian", "母线");
    await keyboard.type(" <b>");
    await keyboard.press("Enter");
    await expect(drawing.node("母线 <b>")).toHaveText("母线 <b>");
  });

  await test.step("another window takes the drawing, its labels and its settings", async () => {
    await keyboard.press("Control+a");
    await keyboard.press("Control+c");
    const [other, otherStored] = await open(await context.newPage(), "Other", []);
    await other.canvas.click();
    await other.page.keyboard.press("Control+v");
    await expect(other.wires).toHaveCount(4);
    const [own, pasted] = [await stored(), await otherStored()];
    expect([pasted.signals, pasted.settings]).toEqual([own.signals, own.settings]);
    const code = async (document) =>
      (await server.api("POST", "/compile", { document })).statements.map(({ text }) => text);
    expect(await code(pasted)).toEqual(await code(own));
    expect((await code(own)).join()).toContain("TON");
    await other.page.close();
  });

  await test.step("a connector is cut to another page, and leads back", async () => {
    await drawing.loose("TON[0].Q", 60, 110);
    await drawing.type(">Operate");
    await drawing.point(320, 340);
    await drawing.type("Operate", "LED0.0");
    await drawing.box(300, 315, 720, 380);
    await keyboard.press("Control+x");
    await page.getByRole("button", { name: "Add a page" }).click();
    await keyboard.press("Enter");
    await expect(drawing.canvas).toContainText("This page is empty");
    await keyboard.press("Control+v");
    await expect(drawing.wires).toHaveCount(1);
    await drawing.node("Operate").dblclick();
    await expect(drawing.node("TON[0]")).toBeVisible();
    await drawing.set("Name", "Trip order");
    expect((await stored()).pages[1].nodes[0].continuation).toBe("Trip order");
    await expect(page.getByRole("tabpanel")).toContainText("No problems");
  });

  await test.step("other text on the clipboard changes nothing", async () => {
    const before = await stored();
    await drawing.properties.getByRole("textbox", { name: "Name" }).selectText();
    await keyboard.press("Control+c");
    await drawing.node("AND").click();
    await keyboard.press("Control+v");
    await expect(page.getByText("The clipboard holds no drawing.")).toBeVisible();
    expect(await stored()).toEqual(before);
  });

  await test.step("the map brings a lost drawing back, and the keys are listed", async () => {
    await page.mouse.wheel(0, 3000);
    await expect(drawing.node("BI0.0")).not.toBeInViewport();
    await drawing.canvas.getByRole("img", { name: "Map of the page" }).click();
    await expect(drawing.node("AND")).toBeInViewport();
    await keyboard.press("F1");
    await expect(page.getByRole("dialog")).toContainText("DuplicateCtrl+D");
  });
});

test("drop from the palette, wire to a whole block, duplicate, spread out and resize", async ({
  baylogic,
  page,
}) => {
  const server = await baylogic.serve();
  const drawing = new Drawing(page);
  const code = drawing.code.locator("button.row .code-text");
  await page.goto(server.link);
  await drawing.newProject("Gestures");
  await drawing.place("BI0.0", 130, 150);
  await drawing.place("BO0.0", 650, 150);
  await drawing.wire("BI0.0.OUT", "BO0.0.IN");
  await drawing.place("AND", 400, 150);
  await drawing.place("BI0.1", 130, 260);

  const gate = await drawing.node("AND").boundingBox();
  const pin = await drawing.pin("BI0.1.OUT").boundingBox();
  await drawing.loose("BI0.1.OUT", gate.x + gate.width / 2 - pin.x, gate.y + 8 - pin.y);
  await expect(code).toHaveText(["BI0.0", "BI0.1", "AND(2)", "=BO0.0", "END"]);

  await drawing.node("BI0.1").click();
  await page.keyboard.press("Control+d");
  await expect(drawing.node("BI0.1")).toHaveCount(2);
  await drawing.box(10, 90, 260, 420);
  await page.keyboard.press("Alt+Shift+ArrowDown");
  const unevenness = async () => {
    const nodes = await drawing.canvas.getByRole("group", { name: /^BI0/ }).all();
    const tops = await Promise.all(nodes.map(async (node) => (await node.boundingBox()).y));
    const [first, second, third] = tops.toSorted((a, b) => a - b);
    return Math.abs(third - second - (second - first));
  };
  await expect.poll(unevenness).toBeLessThanOrEqual(10);

  await page.keyboard.press("Escape");
  await drawing.point(450, 330);
  await drawing.type("// Note");
  const corner = drawing.canvas.getByTitle(/resize/i);
  const before = await corner.boundingBox();
  await corner.hover();
  await page.mouse.down();
  await page.mouse.move(before.x + 100, before.y + 60, { steps: 4 });
  await page.mouse.up();
  await expect.poll(async () => (await corner.boundingBox()).x).toBeGreaterThan(before.x + 70);
  await page.keyboard.press("Control+z");
  await expect.poll(async () => (await corner.boundingBox()).x).toBe(before.x);
});
