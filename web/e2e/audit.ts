import AxeBuilder from "@axe-core/playwright";
import type { Page } from "@playwright/test";
import { expect } from "./fixtures";

/** Runs axe on what a page shows, in both themes, and gathers the serious and critical findings. */
export class Audit {
  readonly findings = new Map<string, string>();
  private pending = new Set();

  constructor(private page: Page) {
    page.on("request", (request) => this.pending.add(request));
    page.on("requestfinished", (request) => this.pending.delete(request));
    page.on("requestfailed", (request) => this.pending.delete(request));
  }

  async check(view: string, within = "html") {
    await expect(this.page.locator(within).first()).toBeVisible();
    await expect.poll(() => this.pending.size, { intervals: [20] }).toBe(0);
    for (const colorScheme of ["light", "dark"] as const) {
      await this.page.emulateMedia({ colorScheme });
      await this.page.locator(`html[data-mantine-color-scheme=${colorScheme}]`).waitFor();
      await this.page.evaluate(transitionsEnded);
      const axe = new AxeBuilder({ page: this.page }).setLegacyMode().include(within);
      // Only colours differ between the themes.
      const runOnly = colorScheme === "dark" ? ["color-contrast", "link-in-text-block"] : undefined;
      const { violations } = await axe.options({ runOnly, resultTypes: ["violations"] }).analyze();
      for (const { id, nodes } of violations.filter(({ impact }) => /serious|critical/.test(impact))) {
        for (const { html, failureSummary } of nodes) {
          this.findings.set(`${id}: ${html.slice(0, 200)}`, `${view}, ${colorScheme}: ${failureSummary}`);
        }
      }
    }
  }
}

/** Colours that are still fading would be measured half way. */
async function transitionsEnded() {
  await new Promise(requestAnimationFrame);
  for (const animation of document.getAnimations()) {
    if (animation.effect.getComputedTiming().endTime !== Number.POSITIVE_INFINITY) animation.finish();
  }
}
