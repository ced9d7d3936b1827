import { execFileSync } from "node:child_process";
import { binary, expect, test } from "./fixtures";
import { Online, timerProject } from "./online";

const command = (...args: string[]) => execFileSync(binary, args, { encoding: "utf8", stdio: "pipe" });

test("a force is made in test mode, and every user sees it", async ({ page, context, baylogic }) => {
  const [server, device] = await Promise.all([baylogic.serve(), baylogic.device()]);
  await server.api("POST", "/projects", { document: timerProject("Feeder 1", "50ms") });
  await server.api("POST", "/devices", { name: "Bay 1", address: device.address });
  const app = new Online(page);
  const start = page.locator(".signal", { hasText: "Start" });
  await page.goto(server.link);
  await app.download();
  const other = await context.newPage();
  await other.goto(page.url());
  const banner = other.getByTestId("test-banner");

  await test.step("from the drawing, once in test mode", async () => {
    expect(() => command("force", device.address, "Start=1")).toThrow(/only in test mode/);
    await start.click({ button: "right" });
    await page.getByRole("menuitem", { name: "Force…" }).click();
    await expect(app.button("Force to 1")).toBeDisabled();
    await app.button("Test, outputs blocked").click();
    await app.button("Change mode").click();
    await app.button("Force to 1").click();
    await expect(start).toHaveAttribute("data-forced");
    await expect(banner).toContainText("Bay 1 is in test mode, outputs blocked");
    await expect(banner).toContainText("Start = 1");
  });

  await test.step("from the watch table and the command line", async () => {
    await app.watch("Trip");
    await expect(app.value("BO0.0")).toHaveAttribute("data-look", "true");
    await app.button("Force BO0.0").click();
    await app.button("Force to 0").click();
    await expect(app.value("BO0.0")).toHaveAttribute("data-look", "forced");
    await expect(page.locator(".signal", { hasText: "Trip" }).locator(".signal-value")).toHaveText("0");
    expect(command("force", device.address, "AI0=4.5")).toBe("AI0=4.5\n");
    expect(command("status", device.address)).toMatch(
      /mode +test-blocked\nforced +BI0.0=1 \(Start\) by admin/,
    );
    await other.getByRole("button", { name: "Show forces" }).click();
    await expect(other.getByRole("table", { name: "Forces" }).locator("tbody tr")).toHaveCount(3);
    await app.button("Release BO0.0").click();
    await expect(app.value("BO0.0")).toHaveAttribute("data-look", "true");
    expect(command("release", device.address, "AI0")).toBe("AI0=0\n");
  });

  await test.step("leaving test mode releases the rest", async () => {
    await app.open("Forces");
    await app.button("Normal").click();
    await app.button("Change mode").click();
    await expect(banner).toBeHidden();
    await expect(start).not.toHaveAttribute("data-forced");
    expect(command("mode", device.address)).toBe("normal\n");
    expect(command("read", device.address, "Start", "Trip")).toBe("Start=0\nTrip=0\n");
  });
});
