import type { Locator, Page } from "@playwright/test";
import { expect } from "./fixtures";

async function middle(locator: Locator) {
  await expect(locator).toBeVisible();
  const box = await locator.boundingBox();
  return { x: box.x + box.width / 2, y: box.y + box.height / 2 };
}

/** The editor as a user works it: with the mouse and the keys, and by the names on the screen. */
export class Drawing {
  readonly canvas: Locator;
  readonly properties: Locator;
  readonly code: Locator;
  readonly wires: Locator;
  readonly problems: Locator;

  constructor(readonly page: Page) {
    this.canvas = page.locator(".canvas[data-ready=true]");
    this.properties = page.getByRole("region", { name: "Properties" });
    this.code = page.getByRole("region", { name: "Intermediate code" });
    this.wires = this.canvas.locator("g.wire");
    this.problems = page.locator(".problems").getByRole("button");
  }

  async newProject(name: string) {
    await this.page.getByRole("button", { name: "New project" }).click();
    await expect(this.page.getByLabel("Project name")).toBeFocused();
    await this.page.keyboard.type(name);
    await this.page.keyboard.press("Enter");
    await expect(this.canvas).toContainText("This page is empty");
  }

  node(name: string) {
    return this.canvas.getByRole("group", { name, exact: true });
  }

  /** A pin, named as "TON[0].IN". A read has the pin OUT, and a write the pin IN. */
  pin(name: string) {
    const dot = name.lastIndexOf(".");
    return this.node(name.slice(0, dot)).locator(`[data-handleid="${name.slice(dot + 1)}"]`);
  }

  /** Finds an entry in the palette and drags it to a place on the canvas. */
  async place(query: string, x: number, y: number) {
    await this.page.getByRole("searchbox", { name: "Find a block or signal" }).click({ clickCount: 3 });
    await this.page.keyboard.type(query);
    const corner = await this.canvas.boundingBox();
    await this.carry(await middle(this.page.getByRole("treeitem").first()), {
      x: corner.x + x,
      y: corner.y + y,
    });
    await this.page.mouse.up();
  }

  async point(x: number, y: number) {
    const corner = await this.canvas.boundingBox();
    await this.page.mouse.move(corner.x + x, corner.y + y);
  }

  /** Types names on the canvas, with Tab between them and Enter after the last. */
  async type(...names: string[]) {
    for (const [index, name] of names.entries()) {
      await this.page.keyboard.type(name);
      await this.page.keyboard.press(index < names.length - 1 ? "Tab" : "Enter");
    }
  }

  /** Pulls a wire from a pin, and lets it go on empty space. */
  async loose(pin: string, dx: number, dy: number) {
    const from = await middle(this.pin(pin));
    await this.carry(from, { x: from.x + dx, y: from.y + dy });
    await this.page.mouse.up();
  }

  async box(left: number, top: number, right: number, bottom: number) {
    const { x, y } = await this.canvas.boundingBox();
    await this.carry({ x: x + left, y: y + top }, { x: x + right, y: y + bottom });
    await this.page.mouse.up();
  }

  /** Writes through an input method, whose own Enter only confirms the characters. */
  async compose(spelling: string, text: string) {
    const browser = await this.page.context().newCDPSession(this.page);
    const end = spelling.length;
    await browser.send("Input.imeSetComposition", { text: spelling, selectionStart: end, selectionEnd: end });
    await browser.send("Input.dispatchKeyEvent", {
      type: "rawKeyDown",
      key: "Enter",
      windowsVirtualKeyCode: 229,
    });
    await browser.send("Input.insertText", { text });
  }

  /** Pulls a wire up to a pin, and keeps the button down. */
  async pull(from: string, to: string) {
    await this.carry(await middle(this.pin(from)), await middle(this.pin(to)));
  }

  async wire(from: string, to: string) {
    await this.pull(from, to);
    await this.page.mouse.up();
  }

  async move(name: string, dx: number, dy: number) {
    const from = await middle(this.node(name));
    await this.carry(from, { x: from.x + dx, y: from.y + dy });
    await this.page.mouse.up();
  }

  async set(label: string, text: string) {
    await this.properties.getByRole("textbox", { name: label, exact: true }).click({ clickCount: 3 });
    await this.page.keyboard.type(text);
    await this.page.keyboard.press("Enter");
  }

  tab(name: string) {
    return this.page.getByRole("tab", { name }).click();
  }

  saved() {
    return expect(this.page.getByTestId("save-status")).toHaveText("Saved");
  }

  private async carry(from, to) {
    await this.page.mouse.move(from.x, from.y);
    await this.page.mouse.down();
    await this.page.mouse.move(to.x, to.y, { steps: 6 });
  }
}
