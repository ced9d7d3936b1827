import { Drawing } from "./drawing";
import { expect, test } from "./fixtures";

test("a busbar fault trips the incomer, and its event leads to its record", async ({ baylogic, page }) => {
  const demo = await baylogic.demo();
  const showBench = () => page.getByRole("link", { name: "Bench" }).click();
  const incomer = page.getByRole("region", { name: "Incomer relay" });
  const timeline = page.getByRole("region", { name: "Timeline" });
  const breaker = (name: string) => page.locator("rect", { hasText: `${name} breaker` });
  const volts = page.getByTestId("busbar-volts");

  await test.step("one click applies the fault", async () => {
    await page.goto(demo.link);
    await showBench();
    await expect(volts).toHaveText("10.3 kV");
    await page.getByRole("button", { name: "Busbar fault" }).click();
    await expect(breaker("Incomer")).toHaveText(/open/);
    await expect(breaker("Feeder 1")).toHaveText(/closed/);
    await expect(volts).toHaveText("0.0 kV");
    // This is the relay's own time, which the bench keeps apart from this machine's load.
    await expect(timeline.getByRole("status")).toHaveText(/^Incomer tripped after [6-9]\d\.\d ms\.$/);
  });

  await test.step("the trip is in the events, and opens its record", async () => {
    await incomer.getByRole("link", { name: "Events" }).click();
    const cell = (name: string) => page.getByRole("cell", { name, exact: true });
    const trips = page
      .getByRole("row")
      .filter({ has: cell("Trip") })
      .filter({ has: cell("1") });
    await expect(trips).toHaveCount(1);
    await expect(trips).toContainText("Incomer");
    await trips.getByRole("button", { name: "Open record" }).click();
    await expect(page.getByRole("table", { name: "Channel values" })).toContainText("Current A");
    // The view shows only the binary channels that change: the trip does, and no feeder blocks.
    await expect(page.getByText("Trip", { exact: true })).toBeVisible();
    await expect(page.getByText("Feeder 1 blocks")).toBeHidden();
  });

  await test.step("one click restores the supply", async () => {
    await showBench();
    await page.getByRole("button", { name: "Restore supply" }).click();
    await expect(breaker("Incomer")).toHaveText(/closed/);
    await expect(volts).toHaveText("10.3 kV");
  });

  await test.step("a relay's drawing opens with its own device, which runs it", async () => {
    await incomer.getByRole("link", { name: "Drawing" }).click();
    await expect(page.getByTestId("device-menu")).toHaveText("Incomer");
    await page.getByRole("button", { name: "Go online" }).click();
    await expect(new Drawing(page).node("I3P0").locator(".signal-value")).toHaveText(/^51\d/);
  });
});
