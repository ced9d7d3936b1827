// axe cannot judge what is drawn in SVG or on a canvas, so the colours are held to WCAG's ratios here.
import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";

const app = new URL("../", import.meta.url);
const read = (path) => readFileSync(new URL(path, app), "utf8");

const [light, dark] = read("ui/colours.css")
  .split("}")
  .map((rule) => Object.fromEntries([...rule.matchAll(/--([\w-]+): #(\w+);/g)].map(([, ...pair]) => pair)));

function luminance(hex) {
  const [red, green, blue] = (hex.length === 3 ? hex.replace(/./g, "$&$&") : hex).match(/../g).map((pair) => {
    const share = Number.parseInt(pair, 16) / 255;
    return share <= 0.04045 ? share / 12.92 : ((share + 0.055) / 1.055) ** 2.4;
  });
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

function contrast(...colours) {
  const [low, high] = colours.map(luminance).sort((a, b) => a - b);
  return (high + 0.05) / (low + 0.05);
}

const grounds = ["surface", "surface-quiet", "paper", "simulated-paper"];
const states = ["accent", "live", "pulse", "simulated", "error", "warning", "stale"];
const traces = Object.keys(light).filter((name) => /^(phase|sequence|cursor)-/.test(name));
const lines = [
  "wire",
  "wire-false",
  "block-edge",
  "signal-edge",
  "forced-edge",
  "plot-trigger",
  "plot-status",
];
const on = (fronts, backs, least) => fronts.flatMap((front) => backs.map((back) => [front, back, least]));
const pairs = [
  ...on(["ink", "ink-quiet", ...states, ...traces], grounds, 4.5),
  ...states.flatMap((state) => on([state, "ink", "ink-quiet"], [`${state}-wash`], 4.5)),
  ...on(["on-fill"], states, 4.5),
  ["on-forced", "forced", 4.5],
  ...on(lines, grounds, 3),
];

describe.each(Object.entries({ light, dark }))("%s", (_, colours) => {
  test("text and lines stand out from their ground", () => {
    expect(pairs.filter(([front, back, least]) => contrast(colours[front], colours[back]) < least)).toEqual(
      [],
    );
  });
});

test("both themes name the same colours", () => {
  expect(Object.keys(dark)).toEqual(Object.keys(light));
});

test("no other file has a colour of its own, but for what goes on paper", () => {
  const literal =
    /(?<![\w&])#([\da-f]{3}|[\da-f]{6}|[\da-f]{8})\b|\b(rgb|hsl|oklch)a?\(|[: "](white|black)[;"]/i;
  const files = readdirSync(app, { recursive: true })
    .map((path) => path.replaceAll("\\", "/"))
    .filter((path) => /(?<!\.test|\.d)\.(css|tsx?)$/.test(path))
    .filter((path) => !/^(sheet\/|print\/|ui\/(colours\.css|theme\.ts))/.test(path));
  expect(files.filter((path) => literal.test(read(path)))).toEqual([]);
});
