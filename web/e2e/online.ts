import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import type { Page } from "@playwright/test";
import { expect } from "./fixtures";

/** Start (BI0.0) runs a timer to Trip (BO0.0); its rising edge gives BO0.1 for one scan. */
export function timerProject(name: string, delay: string) {
  return {
    format: 1,
    name,
    library: "generic-ied",
    signals: [
      { address: "BI0.0", label: "Start" },
      { address: "BO0.0", label: "Trip" },
    ],
    settings: [{ target: "TON[0].PT", label: "Trip delay", min: "10ms", max: "3600s" }],
    pages: [
      {
        name: "Trip",
        task: "fast",
        nodes: [
          { id: "start", read: "BI0.0", x: 0, y: 40 },
          { id: "delay", block: "TON", instance: 0, values: { PT: delay }, x: 260, y: 40 },
          { id: "trip", write: "BO0.0", x: 460, y: 40 },
          { id: "edge", block: "P", instance: 0, x: 260, y: 160 },
          { id: "pulse", write: "BO0.1", x: 460, y: 160 },
        ],
        wires: [
          { from: "start", to: "delay.IN" },
          { from: "delay.Q", to: "trip" },
          { from: "start", to: "edge.CLK" },
          { from: "edge.Q", to: "pulse" },
        ],
      },
    ],
  };
}

/** Two joined pseudo-terminals, which last until `pull` or the end of this process. */
export async function plugCable(folder: string) {
  const cwd = fileURLToPath(new URL("cable", import.meta.url));
  const cable = spawn("go", ["run", ".", folder], { cwd, stdio: ["pipe", "pipe", "inherit"] });
  const exited = once(cable, "exit");
  for await (const line of createInterface(cable.stdout)) {
    const [deviceEnd, toolEnd]: string[] = JSON.parse(line);
    const pull = async () => {
      cable.stdin.end();
      await exited;
    };
    return { deviceEnd, toolEnd, pull };
  }
  throw new Error("the cable did not start");
}

/** The online half of the app, as its user works it. */
export class Online {
  constructor(private page: Page) {}

  button = (name: string) => this.page.getByRole("button", { name, exact: true });
  dialog = () => this.page.getByRole("dialog");
  banner = () => this.page.getByTestId("live-banner");
  state = () => this.page.getByTestId("device-state");
  wires = (look?: string) => this.page.locator(look ? `.wire[data-live="${look}"]` : ".wire[data-live]");
  value = (name: string) => this.page.getByRole("row").filter({ hasText: name }).getByTestId("value");
  open = (name: string) => this.page.getByRole("tab", { name }).click();

  async download() {
    await this.button("Download").click();
    await this.confirmDownload();
  }

  async confirmDownload() {
    await this.dialog().getByRole("button", { name: "Download" }).click();
    for (const step of ["sent", "accepted", "running"]) {
      await expect(this.page.getByTestId(`step-${step}`)).toHaveAttribute("data-state", "done");
    }
    await this.page.keyboard.press("Enter");
    await expect(this.dialog()).toBeHidden();
    await expect(this.banner()).toContainText("The values are live");
  }

  async watch(name: string) {
    await this.open("Watch");
    await this.page.getByLabel("Add to watch").fill(name);
    await this.page.keyboard.press("Enter");
  }

  async toggle(input: string) {
    await this.open("Test set");
    const control = this.page.getByRole("switch", { name: input });
    await expect(control).toBeEnabled();
    await control.press("Space");
  }

  async write(setting: string, value: string) {
    await this.open("Settings");
    await this.page.getByLabel(`New value of ${setting}`).fill(value);
    await this.button("Write to device").click();
  }

  /** A pulse is shown for less time than a busy machine may take to look, so the page itself keeps note. */
  async notePulses() {
    await this.page.evaluate(() => {
      new MutationObserver(() => {
        const count = document.querySelectorAll('.wire[data-live="pulse"]').length;
        if (count > 0) document.body.dataset.pulsedWires = String(count);
      }).observe(document.body, { subtree: true, attributeFilter: ["data-live"] });
    });
  }
}
