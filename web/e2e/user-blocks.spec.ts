import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { withDefinitions } from "../src/document/definitions";
import { planBlock, Refusal } from "../src/userblocks/plan";
import { verifyWrapping } from "../src/userblocks/verify";
import { buildBlock, wrapped } from "../src/userblocks/wrap";
import { Drawing } from "./drawing";
import { binary, expect, test } from "./fixtures";
import { Online, timerProject } from "./online";
import { dice, randomLogic } from "./randomLogic";

test("blocks made from random selections leave the simulated trace as it was", async ({ baylogic }) => {
  const server = await baylogic.serve();
  const plain = await server.api("GET", "/libraries/generic-ied");
  const compile = (document) => server.api("POST", "/compile", { document });
  const [project, inputs] = ["logic.bay.json", "inputs.csv"].map((name) => join(baylogic.folder(), name));
  const outcomes = new Set();

  for (let seed = 0; seed < 40; seed++) {
    const roll = dice(seed);
    const { document: start, cells, stimulus } = randomLogic(roll);
    writeFileSync(inputs, stimulus);
    const trace = (document) => {
      writeFileSync(project, JSON.stringify(document));
      const args = ["sim", project, "--for", "180ms", "--watch", cells.join(), "--stimulus", inputs];
      return execFileSync(binary, args, { encoding: "utf8", stdio: "pipe" });
    };
    let [document, compiled] = [start, await compile(start)];
    // Later rounds take in earlier instances, or select inside a definition.
    for (let round = 0; round < 4; round++) {
      const pageIndex = roll(document.pages.length);
      const page = document.pages[pageIndex];
      const share = 2 + roll(7);
      const selected = page.nodes.filter(() => roll(10) < share);
      if (!selected.some(({ block }) => block)) continue;
      const source = { library: withDefinitions(plain, document), document, compiled, page, pageIndex };
      try {
        const plan = planBlock(
          source,
          selected.map(({ id }) => id),
          `Part${round}`,
        );
        for (const value of plan.values) value.chosen = value.required || roll(2) === 0;
        const next = wrapped(document, buildBlock(source, plan));
        const after = await compile(next);
        verifyWrapping(source, after, ({ message }) => message);
        [document, compiled] = [next, after];
        outcomes.add(page.block ? "nested" : "made");
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        outcomes.add(error.reason === "broken" ? `seed ${seed}: ${error.message}` : error.reason);
      }
    }
    if (document !== start) expect(trace(document), `seed ${seed}`).toBe(trace(start));
  }
  expect([...outcomes].sort()).toEqual(["loop", "made", "nested", "order"]);
});

test("a selection becomes a block that is reused, nested, changed and opened live", async ({
  page,
  baylogic,
}) => {
  const server = await baylogic.serve();
  const { id } = await server.api("POST", "/projects", { document: timerProject("Feeder", "20ms") });
  const [drawing, app] = [new Drawing(page), new Online(page)];
  const field = (label: string) => page.getByLabel(label, { exact: true });
  const blocks = page.getByRole("navigation", { name: "User blocks" });
  const trail = page.getByRole("navigation", { name: "Path to this instance" });
  const openPage = () =>
    page
      .getByRole("navigation", { name: "Pages" })
      .getByRole("button", { name: /^1 Trip/ })
      .click();
  const enter = async (label: string, text: string) => {
    await field(label).fill(text);
    await page.keyboard.press("Enter");
  };
  const stored = async () => {
    await drawing.saved();
    return (await server.api("GET", `/projects/${id}`)).document;
  };
  await page.goto(server.link);

  await test.step("make a block, and reuse it", async () => {
    await drawing.node("TON[0]").click();
    await page.keyboard.press("Control+g");
    await expect(field("Block name")).toBeFocused();
    await page.keyboard.type("TOF");
    await expect(app.dialog()).toContainText("This name is taken");
    await field("Block name").fill("Stage");
    await expect(field("Input for BI0.0")).toHaveValue("Start");
    await expect(field("Make TON[0].PT a parameter")).toBeDisabled();
    await enter("Parameter for TON[0].PT", "Delay");
    await expect(drawing.node("Stage[0]")).toContainText("20ms");
    await drawing.place("Stage", 330, 330);
    await drawing.wire("P[0].Q", "Stage[1].Start");
    await expect(drawing.code).toContainText("TON[4094]");
  });

  await test.step("nest it", async () => {
    await drawing.node("Stage[0]").click({ button: "right" });
    await page.getByRole("menuitem", { name: "Make a block" }).click();
    await enter("Block name", "Feeder");
    await expect(drawing.node("Feeder[0]")).toBeVisible();
    await expect.poll(async () => (await stored()).settings[0].target).toBe("Feeder[0].Delay");
  });

  await test.step("each instance shows its own values", async () => {
    await app.button("Simulate").click();
    await app.open("Test set");
    await app.toggle("Start");
    await drawing.node("Feeder[0]").dblclick();
    await drawing.node("Stage[0]").dblclick();
    await expect(trail.getByRole("listitem")).toHaveText(["Trip", "Feeder[0]", "Stage[0]"]);
    await expect(app.wires("true")).toHaveCount(2);
    await field("Instance whose values are shown").selectOption({ label: "Trip › Stage[1]" });
    await expect(app.wires("false")).toHaveCount(2);
    await trail.getByRole("button", { name: "Trip" }).click();
    await expect(drawing.node("Stage[1]")).toBeVisible();
  });

  await test.step("instances follow their definition, in one undo step", async () => {
    await blocks.getByRole("button", { name: "Feeder", exact: true }).click();
    await enter("Name of Delay", "Time");
    await enter("Name of Trip", "Operate");
    await drawing.set("Name", "Bay");
    await expect.poll(async () => (await stored()).settings[0].target).toBe("Bay[0].Time");
    await app.button("Remove Operate, here and from every instance").click();
    await openPage();
    await expect(drawing.pin("Bay[0].Operate")).toHaveCount(0);
    await expect(drawing.wires).toHaveCount(4);
    await page.keyboard.press("Control+z");
    await openPage();
    await expect(drawing.pin("Bay[0].Operate")).toBeVisible();
    await expect(drawing.wires).toHaveCount(5);
  });

  await test.step("a used block is not deleted, and an empty one is drawn from the palette", async () => {
    await app.button("Actions for block Stage").click();
    await page.getByRole("menuitem", { name: "Delete" }).click();
    await expect(app.dialog().getByRole("listitem")).toHaveText([
      "Stage[1] on page Trip",
      "Stage[0] in block Bay",
    ]);
    await app.dialog().getByRole("listitem").first().click();
    await app.button("New block").click();
    await enter("Block name", "Pass");
    await app.button("Add input").click();
    await app.button("Add output").click();
    await drawing.place("In1", 120, 100);
    await drawing.place("Out1", 450, 100);
    await drawing.wire("In1.OUT", "Out1.IN");
    await expect.poll(async () => (await stored()).pages[3]?.wires.length).toBe(1);
    await app.open("Problems");
    await expect(drawing.problems).toHaveCount(0);
  });
});
