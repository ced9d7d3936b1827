import type { CanvasCommand, CanvasLayer } from "./command";

export const commands = Object.values(
  import.meta.glob<CanvasCommand[]>("../*/canvasCommands.ts", { eager: true, import: "commands" }),
)
  .flat()
  .toSorted((a, b) => a.order - b.order);

export const layers = Object.entries(
  import.meta.glob<CanvasLayer>("../*/canvasLayer.{ts,tsx}", { eager: true, import: "Layer" }),
);

export const commandsIn = (place: CanvasCommand["places"][number]) =>
  commands.filter(({ places }) => places.includes(place));

export function startsGroup(list: readonly CanvasCommand[], index: number): boolean {
  const [before, own] = [list[index - 1], list[index]];
  return Boolean(before && own && Math.floor(before.order / 100) !== Math.floor(own.order / 100));
}

const arrows: Record<string, string> = { Left: "←", Right: "→", Up: "↑", Down: "↓" };

/** A key as the keyboard shows it. */
export function keyText(keys: string): string {
  const text = keys.replace(/Arrow(\w+)/, (name, way: string) => arrows[way] ?? name);
  return navigator.userAgent.includes("Mac OS") ? text.replace("Ctrl", "Cmd") : text;
}
