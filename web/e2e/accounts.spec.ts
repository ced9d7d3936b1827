import { Drawing } from "./drawing";
import { administrator, expect, test } from "./fixtures";
import { timerProject } from "./online";

test("from the set-up link to a viewer, with work that outlives a login", async ({
  page,
  context,
  baylogic,
}) => {
  const { match } = await baylogic.start(
    ["serve", "--listen", ":0", "--data", baylogic.folder()],
    /(http:\S+\/)#setup=\S+(?=\s)/,
  );
  const [link, home] = match;
  const button = (name: string) => page.getByRole("button", { name, exact: true });
  const field = (name: string) => page.getByLabel(name, { exact: true });
  async function choosePassword() {
    await field("New password").fill(administrator.password);
    await field("Repeat it").fill(administrator.password);
  }
  async function fromUserMenu(name: string) {
    await page.getByTestId("user-menu").click();
    await page.getByRole("menuitem", { name }).click();
  }

  await test.step("set up", async () => {
    await page.goto(home);
    await expect(page.getByText("no administrator")).toBeVisible();
    await page.goto(link);
    await expect(button("Set up and sign in")).toBeVisible();
    await field("User name").fill("Ann");
    await choosePassword();
    await button("Set up and sign in").click();
    await expect(page.getByTestId("user-menu")).toHaveAccessibleName(/Ann, Administrator/);
    expect(page.url()).not.toContain("setup");
  });

  await test.step("add a viewer, and a token that a script uses", async () => {
    await fromUserMenu("Users and API tokens");
    await button("Add user").click();
    await field("User name").fill("<b>Vic</b>");
    await choosePassword();
    await page.keyboard.press("Enter");
    await expect(page.getByRole("row", { name: "<b>Vic</b> Viewer" })).toBeVisible();

    await button("Actions for Ann").click();
    await page.getByRole("menuitem", { name: "Remove" }).click();
    await button("Remove").click();
    await expect(page.getByRole("alert")).toContainText("last administrator");
    await button("Cancel").click();

    await button("New token").click();
    await field("Name").fill("Import");
    await field("Role").selectOption("engineer");
    await button("Create").click();
    const created = await fetch(`${home}api/v1/projects`, {
      method: "POST",
      headers: {
        Authorization: `Bearer ${await field("Token").inputValue()}`,
        "Content-Type": "application/json",
      },
      body: JSON.stringify({ document: timerProject("Feeder 1", "50ms") }),
    });
    expect(created.status).toBe(201);
    await button("Done").click();
  });

  await test.step("a change made as the login ends is saved after the next", async () => {
    await page.goto(home);
    await button("Feeder 1").click();
    await page.keyboard.press("ControlOrMeta+a");
    await page.keyboard.type("Feeder 2");
    await context.clearCookies();
    await page.keyboard.press("Enter");
    await expect(page.getByRole("dialog")).toContainText("Your login has ended");
    await field("Password").fill("not the password");
    await button("Sign in").click();
    await expect(page.getByRole("dialog")).toContainText("password is wrong");
    await field("Password").fill(administrator.password);
    await button("Sign in").click();
    await expect(page.getByTestId("save-status")).toHaveAttribute("data-state", "saved");
  });

  await test.step("a viewer sees the work and cannot change it", async () => {
    await fromUserMenu("Sign out");
    await expect(page.locator(".login-page")).toBeVisible();
    await field("User name").fill("<b>vic</b>");
    await field("Password").fill(administrator.password);
    await button("Sign in").click();
    await expect(button("Feeder 2")).toBeDisabled();
    await expect(page.getByText("Read-only")).toBeVisible();
    await expect(button("Add device")).toBeDisabled();
    const drawing = new Drawing(page);
    const { wires } = drawing;
    await drawing.node("TON[0]").click();
    const drawn = await wires.count();
    expect(drawn).toBeGreaterThan(0);
    await page.keyboard.press("Delete");
    await button("Add device").locator("..").hover();
    await expect(page.getByRole("tooltip")).toContainText("Needs the role Engineer");
    await expect(wires).toHaveCount(drawn);

    await fromUserMenu("Change password");
    await field("Current password").fill(administrator.password);
    await choosePassword();
    await button("Change password").click();
    await expect(page.getByText("Your password is changed")).toBeVisible();
  });
});
