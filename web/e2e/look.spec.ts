import { readFileSync } from "node:fs";
import { Audit } from "./audit";
import { expect, test } from "./fixtures";

test.use({ locale: "zh-CN", colorScheme: "dark", contextOptions: { reducedMotion: "reduce" } });

const libraryTexts = JSON.parse(
  readFileSync(new URL("../src/i18n/library/zh.json", import.meta.url), "utf8"),
);

const textsOf = (value) =>
  Object.entries(value ?? {}).flatMap(([key, part]) => {
    if (typeof part === "object") return textsOf(part);
    return ["summary", "group", "label", "description"].includes(key) && part ? [part] : [];
  });

test("language and theme start as the browser's, change in place, and are remembered", async ({
  baylogic,
  page,
}) => {
  const server = await baylogic.serve();
  const html = page.locator("html");
  const choose = async (name: string) => {
    if (!(await page.getByRole("menu").isVisible())) await page.getByTestId("appearance").click();
    await page.getByRole("menuitemradio", { name }).click();
  };

  await test.step("every text of every built-in library has its Chinese", async () => {
    const listed = await server.api<{ name: string }[]>("GET", "/libraries");
    const texts = textsOf(
      await Promise.all(listed.map(({ name }) => server.api("GET", `/libraries/${name}`))),
    );
    expect(texts.length).toBeGreaterThan(300);
    expect(texts.filter((text) => !libraryTexts[text])).toEqual([]);
  });

  await test.step("problems, their causes and block help are in Chinese", async () => {
    const nodes = [
      { id: "a", read: "BI99.0", x: 40, y: 40 },
      { id: "t", block: "TON", instance: 0, values: { PT: "soon" }, x: 240, y: 40 },
    ];
    const pages = [{ name: "Trip", task: "fast", nodes, wires: [] }];
    const document = { format: 1, name: "Bay", library: "feeder-relay", frequency: 50, pages };
    await server.api("POST", "/projects", { document });
    await page.goto(server.link);
    await expect(html).toHaveAttribute("lang", "zh-CN");
    await expect(html).toHaveAttribute("data-mantine-color-scheme", "dark");
    await page.getByRole("link", { name: "工程", exact: true }).click();
    await expect(page.getByText(/修改于 \d{4}年\d+月\d+日/)).toBeVisible();
    await page.getByRole("link", { name: "Bay" }).click();
    await expect(page.locator(".problems")).toContainText("地址 BI99.0 超出范围：BI 的范围为 BI0～BI7");
    await expect(page.locator(".problems")).toContainText('TON[0] 的 PT："soon" 不是');
    await page.getByRole("group", { name: "TON[0]", exact: true }).click();
    await expect(page.getByRole("region", { name: "属性" })).toContainText("延时动作");
    await expect(page.getByRole("navigation", { name: "页面" })).toContainText(/电流速断.*跳闸.*Trip/s);
  });

  await test.step("English and light apply at once, with the block still selected", async () => {
    await choose("English");
    await expect(page.getByRole("region", { name: "Properties" })).toContainText("Pick-up delay");
    await expect(page.locator(".problems")).toContainText("Address BI99.0 is out of range");
    await expect(page.locator(".app")).not.toContainText(/\p{Script=Han}/u);
    await choose("Light");
    await page.reload();
    await expect(page.getByRole("navigation", { name: "Pages" })).toContainText("Instantaneous");
    await expect(html).toHaveAttribute("lang", "en");
    await expect(page.locator("body")).toHaveCSS("background-color", "rgb(255, 255, 255)");
  });
});

// Screens, panels and menu commands are found on the page, so a new one is checked with no change here.
test("axe finds nothing serious in any screen, panel or main dialog, light or dark", async ({
  baylogic,
  page,
}) => {
  test.slow();
  const demo = await baylogic.demo();
  const audit = new Audit(page);
  const button = (name: string) => page.getByRole("button", { name, exact: true });
  const screens = page.locator(".screen-links a");
  const dialog = page.getByRole("dialog");

  async function checkDialog(name: string) {
    await audit.check(name, "[role=dialog]");
    await page.keyboard.press("Escape");
    await expect(dialog).toBeHidden();
  }

  async function checkPanels(state: string) {
    for (const tab of await page.locator(".dock-bar").getByRole("tab").all()) {
      await tab.click();
      await audit.check(`${await tab.textContent()}, ${state}`, ".dock");
    }
  }

  await test.step("sign-in and projects", async () => {
    await page.goto(demo.origin);
    await audit.check("sign-in", "main");
    await page.goto(demo.link);
    await page.getByRole("link", { name: "工程", exact: true }).click();
    await button("新建工程").click();
    await checkDialog("new project");
    await audit.check("projects");
    await page.getByTestId("appearance").click();
    await audit.check("language and theme", "[role=menu]");
    await page.keyboard.press("Escape");
  });

  await test.step("the editor, online after a fault", async () => {
    await page.getByRole("link", { name: "试验台" }).click();
    await button("母线故障").click();
    await expect(page.getByRole("region", { name: "动作时序" })).toContainText("跳闸。");
    await page
      .getByRole("region", { name: "Incomer 保护装置" })
      .getByRole("link", { name: "逻辑图" })
      .click();
    await button("转至在线").click();
    await expect(page.locator(".live-banner[data-state=live]")).toBeVisible();
    await page.getByRole("group", { name: "PTOC[0]", exact: true }).click();
    await audit.check("editor");
    await checkPanels("online");
    await page.getByRole("group", { name: "PTOC[0]", exact: true }).click();
    await page.keyboard.press("F1");
    await checkDialog("shortcuts");
    await button("下装").click();
    await checkDialog("download");
    await page.getByTestId("device-menu").click();
    await page.getByRole("menuitem", { name: "添加装置" }).click();
    await checkDialog("add a device");
  });

  await test.step("every screen", async () => {
    expect(await screens.count()).toBeGreaterThan(3);
    for (const link of (await screens.all()).slice(1)) {
      await link.click();
      await audit.check(await link.textContent());
      for (const tab of (await page.getByRole("tab").all()).slice(1)) {
        await tab.click();
        await audit.check(await tab.textContent());
      }
    }
    await page.getByRole("link", { name: "事件" }).first().click();
    await button("打开录波").first().click();
    await expect(page.getByRole("table", { name: "通道数值" })).toBeVisible();
    await audit.check("a record");
    for (const name of ["相量", "谐波"]) {
      await page.locator(".analysis").getByText(name, { exact: true }).click();
      await audit.check(name, ".analysis");
    }
  });

  await test.step("every command of the project's menu", async () => {
    await button("工程菜单").click();
    await expect(page.getByRole("menuitem").first()).toBeVisible();
    const names = await page.getByRole("menuitem").allTextContents();
    await page.keyboard.press("Escape");
    for (const name of names) {
      await screens.first().click();
      await button("工程菜单").click();
      await page.getByRole("menuitem", { name, exact: true }).click();
      await expect(page.getByRole("menu")).toBeHidden();
      if (await dialog.isVisible()) await checkDialog(name);
    }
  });

  await test.step("a simulation", async () => {
    await screens.first().click();
    await button("仿真").click();
    await page.getByRole("tab", { name: "仿真" }).click();
    await page.locator(".dock").getByText("状态序列", { exact: true }).click();
    await audit.check("simulation");
    await button("新建序列").first().click();
    await checkDialog("sequence");
  });

  expect(Object.fromEntries(audit.findings)).toEqual({});
});
