import { Drawing } from "./drawing";
import { expect, test } from "./fixtures";

async function start(baylogic, page, name = "Bay") {
  const server = await baylogic.serve();
  const drawing = new Drawing(page);
  await page.goto(server.link);
  await drawing.newProject(name);
  const id = new URL(page.url()).searchParams.get("project");
  async function stored() {
    await drawing.saved();
    return (await server.api("GET", `/projects/${id}`)).document;
  }
  return { server, drawing, stored };
}

test("draw a seal-in: refusals, feedback, problems, code, steps and undo", async ({ baylogic, page }) => {
  const { drawing, stored } = await start(baylogic, page);
  const empty = await stored();
  const selected = drawing.canvas.locator(".react-flow__node.selected");

  await test.step("a wrong type is refused before the button is let go", async () => {
    await drawing.place("AI0", 120, 330);
    await drawing.place("OR", 330, 130);
    await drawing.pull("AI0.OUT", "OR.IN1");
    await expect(page.getByRole("alert")).toContainText("OR.IN1 takes BOOL, but AI0 gives REAL.");
    await page.mouse.up();
    await expect(page.getByRole("alert")).toBeVisible();
    await expect(drawing.wires).toHaveCount(0);
  });

  await test.step("a drawing with errors is saved, and a problem leads to its block", async () => {
    await drawing.node("AI0").click();
    await page.keyboard.press("Delete");
    await expect(drawing.problems).toHaveText([/IN1 of OR is open/, /IN2 of OR is open/]);
    expect((await stored()).pages[0].nodes).toMatchObject([{ block: "OR" }]);
    await drawing.problems.first().click();
    await expect(selected).toHaveAccessibleName("OR");
  });

  await test.step("the wire that closes the loop is feedback", async () => {
    await drawing.place("BI0.0", 120, 130);
    await drawing.place("BI0.1", 120, 230);
    await drawing.place("AND", 520, 130);
    await drawing.properties.getByRole("button", { name: "Negate IN2" }).click();
    await drawing.place("BO0.0", 730, 130);
    await drawing.wire("BI0.0.OUT", "OR.IN1");
    await drawing.wire("OR.OUT", "AND.IN1");
    await drawing.wire("AND.IN2", "BI0.1.OUT");
    await drawing.wire("AND.OUT", "BO0.0.IN");
    await drawing.wire("AND.OUT", "OR.IN2");
    await expect(page.getByRole("tabpanel")).toContainText("No problems");
    expect((await stored()).pages[0].wires.map(({ feedback }) => Boolean(feedback))).toEqual([
      false,
      false,
      false,
      false,
      true,
    ]);
    await expect(drawing.wires.last().locator(".wire-line")).not.toHaveCSS("stroke-dasharray", "none");
  });

  await test.step("code and drawing select each other, and stepping shows the stack", async () => {
    await drawing.node("OR").click();
    await expect(drawing.code.locator("[aria-current=true]")).toContainText("OR(2)");
    await drawing.code.getByRole("button", { name: /BI0\.1/ }).click();
    await expect(selected).toHaveAccessibleName("BI0.1");
    await drawing.tab("Step through");
    const stack = page.locator("[aria-current=step] .stack-entry");
    await expect(stack).toHaveText(["FALSE", "FALSE"]);
    await page.locator("label", { has: page.getByRole("switch", { name: "BI0.0" }) }).click();
    await expect(stack).toHaveText(["FALSE", "TRUE"]);
    await page.getByRole("button", { name: "Step forward" }).click();
    await expect(stack).toHaveText(["TRUE", "TRUE"]);
    await page.getByRole("button", { name: "Step forward" }).click();
    await expect(stack).toHaveText(["TRUE"]);
    await expect(selected).toHaveAccessibleName("AND");
  });

  await test.step("each gesture is one step to undo", async () => {
    const drawn = await stored();
    await drawing.move("OR", 20, 140);
    const moved = await stored();
    expect(moved).not.toEqual(drawn);
    await page.keyboard.press("Control+z");
    expect(await stored()).toEqual(drawn);
    // Six nodes placed, one deleted, one pin negated and five wires.
    for (let gesture = 0; gesture < 13; gesture++) await page.keyboard.press("Control+z");
    expect(await stored()).toEqual(empty);
    await expect(page.getByRole("button", { name: "Undo" })).toBeDisabled();
    for (let gesture = 0; gesture < 14; gesture++) await page.keyboard.press("Control+y");
    expect(await stored()).toEqual(moved);
  });
});

test("pages, properties and settings reach the project file", async ({ baylogic, page }) => {
  const { drawing, stored } = await start(baylogic, page, "馈线 <b>1</b>");
  const pages = page.getByRole("navigation", { name: "Pages" }).getByRole("listitem");

  await test.step("instance numbers stay when another block goes", async () => {
    await drawing.place("TON", 300, 120);
    await drawing.place("TON", 300, 260);
    await drawing.node("TON[0]").click();
    await page.keyboard.press("Delete");
    await drawing.node("TON[1]").dblclick();
    await page.keyboard.type("150ms");
    await drawing.properties.getByRole("button", { name: "Open PT as a setting" }).click();
    await drawing.set("Label", "Trip delay");
    await drawing.set("Maximum", "100ms");
    await drawing.set("Value of IN", "TRUE");
    await expect(drawing.properties.locator(".property-problem")).toHaveText([/100ms/]);
    await drawing.set("Maximum", "10s");
    await expect(page.getByRole("tabpanel")).toContainText("No problems");
  });

  await test.step("the Enter that confirms an input method does not end the edit", async () => {
    await page.getByRole("button", { name: "Add a page" }).click();
    const name = page.getByRole("textbox", { name: "Page name" });
    await expect(name).toBeFocused();
    await drawing.compose("gao", "告警");
    await expect(name).toBeFocused();
    await page.keyboard.press("Enter");
    await drawing.properties.getByLabel("Task").selectOption("slow");
  });

  await test.step("pages are reordered, renamed and deleted", async () => {
    await pages.last().dragTo(pages.first());
    await expect(pages).toHaveText(["1 告警 slow", "2 Page 1 fast"]);
    await pages.last().getByRole("button", { name: "Actions" }).click();
    await page.getByRole("menuitem", { name: "Rename" }).click();
    await page.keyboard.type("Trip");
    await page.keyboard.press("Enter");
    await pages.last().getByRole("button", { name: "Actions" }).click();
    await page.getByRole("menuitem", { name: "Delete" }).click();
    await expect(pages).toHaveCount(1);
    await page.getByRole("button", { name: "Undo" }).click();
  });

  await test.step("leaving the project keeps even a half-typed field", async () => {
    await drawing.place("BO0.1", 400, 120);
    await drawing.properties.getByRole("textbox", { name: "Label" }).click();
    await page.keyboard.type("Alarm");
    await page.goBack();
    await page.getByRole("link", { name: "馈线 <b>1</b>" }).click();
    expect(await stored()).toMatchObject({
      signals: [{ address: "BO0.1", label: "Alarm" }],
      settings: [{ target: "TON[1].PT", label: "Trip delay", max: "10s" }],
      pages: [
        { name: "告警", task: "slow", nodes: [{ write: "BO0.1" }] },
        { name: "Trip", task: "fast", nodes: [{ block: "TON", instance: 1, values: { PT: "150ms" } }] },
      ],
    });
  });
});

test("no work is lost to a second tab, or to a server that is away", async ({ baylogic, page, context }) => {
  const { server, drawing, stored } = await start(baylogic, page);
  const blocks = (document) => document.pages[0].nodes.map(({ block }) => block);

  await test.step("a conflict keeps both versions", async () => {
    const other = new Drawing(await context.newPage());
    await other.page.goto(page.url());
    await other.place("AND", 300, 120);
    await other.saved();
    await other.page.close();
    await drawing.place("TON", 300, 120);
    await expect(page.getByRole("alert")).toContainText("changed in another tab");
    await expect(page.getByTestId("save-status")).toHaveText("Not saved");
    await page.getByRole("button", { name: "Keep mine" }).click();
    expect(blocks(await stored())).toEqual(["TON"]);
    const copy = (await server.api("GET", "/projects")).find(({ name }) => name === "Bay (their version)");
    expect(blocks((await server.api("GET", `/projects/${copy.id}`)).document)).toEqual(["AND"]);
  });

  await test.step("work done without a server outlives the tab", async () => {
    const address = page.url();
    await server.stop("SIGKILL");
    await drawing.place("SR", 300, 260);
    await expect(page.getByRole("alert")).toContainText("kept in this browser");
    await page.goto("about:blank");
    await baylogic.serve(server);
    await page.goto(address);
    await expect(drawing.node("SR[0]")).toBeVisible();
    expect(blocks(await stored())).toEqual(["TON", "SR"]);
  });

  await test.step("projects are renamed and deleted in the list", async () => {
    await page.getByRole("link", { name: "Projects" }).click();
    await page.getByRole("button", { name: "Actions for Bay (their version)" }).click();
    await page.getByRole("menuitem", { name: "Rename" }).click();
    await expect(page.getByLabel("Project name")).toBeFocused();
    await page.keyboard.type("Spare");
    await page.keyboard.press("Enter");
    await page.getByRole("button", { name: "Actions for Spare" }).click();
    await page.getByRole("menuitem", { name: "Delete" }).click();
    await page.getByRole("dialog").getByRole("button", { name: "Delete" }).click();
    await expect(page.locator(".project-list strong")).toHaveText(["Bay"]);
  });
});
