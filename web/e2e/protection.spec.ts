import { Drawing } from "./drawing";
import { expect, test } from "./fixtures";
import { Online } from "./online";

test("an overcurrent stage draws its curve, and standard pages can be set but not edited", async ({
  page,
  baylogic,
}) => {
  const server = await baylogic.serve();
  const [drawing, app] = [new Drawing(page), new Online(page)];
  const { properties } = drawing;
  const caption = properties.locator("figcaption");
  const openPage = (name: string) =>
    page.getByRole("navigation", { name: "Pages" }).getByRole("button", { name }).first().click();
  const stored = async () => {
    await drawing.saved();
    const [{ id }] = await server.api("GET", "/projects");
    return (await server.api("GET", `/projects/${id}`)).document;
  };
  await page.goto(server.link);

  await test.step("a new project has a library and a frequency", async () => {
    await app.button("New project").click();
    await page.getByLabel("Project name").fill("Feeder 1");
    await page.getByLabel("Device library").selectOption("feeder-relay");
    await page.getByLabel("Nominal frequency").selectOption("60 Hz");
    await app.button("Create").click();
    await expect(drawing.canvas).toContainText("This page is empty");
    expect(await stored()).toMatchObject({ library: "feeder-relay", frequency: 60 });
  });

  await test.step("the curve follows the parameters", async () => {
    await drawing.place("I3P0", 110, 100);
    await drawing.place("PTOC", 360, 100);
    await expect(properties).toContainText("The curve appears once StrVal is above 0");
    await drawing.set("Value of StrVal", "400");
    await drawing.set("Value of Delay", "0.3s");
    await expect(caption).toContainText("0.3 s at 4,000 A");
    const line = properties.locator("polyline");
    const definite = await line.getAttribute("points");
    await properties.getByRole("combobox", { name: "Value of Curve" }).selectOption("IEC_SI");
    await drawing.set("Value of TmMult", "0.1");
    await expect(caption).toContainText("0.297 s at 4,000 A");
    await expect(line).not.toHaveAttribute("points", definite);
    await properties.locator("figure").getByText("800", { exact: true }).hover();
    await expect(caption).toContainText("1 s at 800 A");
    await drawing.wire("I3P0.OUT", "PTOC[0].A");
    await expect(drawing.canvas.locator(".wire[data-channel]")).toHaveCount(1);
    await expect(drawing.node("PTOC[0]")).toContainText("StrVal400 ACurveIEC_SI");
    await drawing.place("General trip", 110, 300);
    await drawing.place("BO0.0", 360, 300);
    await drawing.wire("OP0.8.OUT", "BO0.0.IN");
  });

  await test.step("a standard page takes no edit", async () => {
    const before = await stored();
    await openPage("Timed stages");
    await expect(page.getByText("A standard page of feeder-relay")).toBeVisible();
    const stage = drawing.node("PTOC[1]");
    await stage.click();
    const place = await stage.boundingBox();
    for (const key of ["ArrowDown", "Delete"]) await page.keyboard.press(key);
    await drawing.move("PTOC[1]", 60, 40);
    await drawing.place("TON", 700, 250);
    await expect(drawing.pin("PTOC[1].DIR")).toBeHidden();
    await expect(drawing.node("TON[0]")).toHaveCount(0);
    expect(await stage.boundingBox()).toEqual(place);
    expect(await stored()).toEqual(before);
  });

  await test.step("its settings belong to the project", async () => {
    await drawing.node("PTOC[1]").click();
    await drawing.set("Stage 1 current", "0");
    await expect(properties.getByRole("alert")).toContainText("the minimum is 0.05");
    await drawing.set("Stage 1 current", "600");
    await properties.getByRole("combobox", { name: "Stage 1 curve" }).selectOption("IEC_VI");
    await expect(caption).toContainText("1.5 s at 6,000 A");
    expect((await stored()).parameters).toEqual({
      "STD.PTOC[1].StrVal": "600",
      "STD.PTOC[1].Curve": "IEC_VI",
    });
  });

  await test.step("it is live in a simulation", async () => {
    await app.button("Simulate").click();
    await expect(drawing.node("PTOC[1]").locator("dd[data-live]")).toHaveText([
      "600 A",
      "IEC_VI",
      "500ms",
      "1",
    ]);
    await app.open("Test set");
    await page.getByLabel("I3P0 A magnitude").fill("2900");
    await page.keyboard.press("Enter");
    await expect(drawing.node("ST0.1").locator(".signal")).toHaveAttribute("data-live", "true");
    await openPage("Page 1");
    await expect(drawing.node("BO0.0").locator(".signal")).toHaveAttribute("data-live", "true");
    await app.button("End simulation").click();
  });

  await test.step("another library brings its own pages, and none of those settings", async () => {
    await properties.getByLabel("Library").selectOption("transformer-backup");
    await expect(app.dialog()).toContainText("STD.PTOC[1].StrVal");
    await app.button("Move").click();
    await openPage("Voltage control");
    await expect(drawing.node("RVCE[0]")).toBeVisible();
    expect((await stored()).parameters).toBeUndefined();
    await app.button("Undo (Ctrl+Z)").click();
    await openPage("Timed stages");
    await expect(drawing.node("PTOC[1]")).toContainText("600 A");
  });
});
