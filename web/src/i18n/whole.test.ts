// These fail when English is added or reworded and its Chinese is not.
import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import codes from "./codes/zh.json";
import { slots, verbs } from "./phrasebook";
import { chinesePhrases } from "./phrases";

const root = new URL("../../../", import.meta.url);
const read = (path) => readFileSync(new URL(path, root), "utf8");
const placeholders = (text) => [...new Set(text.match(/\{\{.*?\}\}/g))].sort();

function flatten(strings, prefix = "") {
  return Object.entries(strings).flatMap(([key, value]) =>
    typeof value === "string" ? [[prefix + key, value]] : flatten(value, `${prefix}${key}.`),
  );
}

const shapes = (entries) => Object.fromEntries(entries.map(([key, text]) => [key, placeholders(text)]));

const files = import.meta.glob("../*/locales/*.json", { eager: true, import: "default" });

describe.each(Object.keys(files).filter((path) => path.endsWith("/en.json")))("%s", (path) => {
  // Chinese has no singular.
  const strings = (file) => flatten(files[file] ?? {}).filter(([key]) => !key.endsWith("_one"));
  const chinese = strings(path.replace("en.json", "zh.json"));

  test("has the same keys and placeholders in Chinese", () => {
    expect(shapes(chinese)).toEqual(shapes(strings(path)));
  });

  test("leaves no English sentence in the Chinese", () => {
    expect(
      chinese.filter(([, text]) => /[a-z]+ [a-z]+ [a-z]+/.test(text.replace(/\{\{.*?\}\}/g, "#"))),
    ).toEqual([]);
  });
});

test("every problem of the compiler has its Chinese, with the same arguments", () => {
  const messages = [...read("compiler/messages.go").matchAll(/^\t"(\w+)": +(.*),$/gm)];
  expect(shapes(Object.entries(codes))).toEqual(shapes(messages.map(([, code, text]) => [code, text])));
});

describe("phrases", () => {
  test("each is still said by the Go code", () => {
    const source = ["compiler", "devlib", "diagram", "internal", "server", "storage", "vm"]
      .flatMap((folder) =>
        readdirSync(new URL(folder, root), { recursive: true }).map((name) => `${folder}/${name}`),
      )
      .filter((path) => /(?<!_test)\.go$/.test(path))
      .map(read)
      .join("\n")
      .replaceAll('\\"', '"');
    const joinedAtRunTime = ["1P or 3P", "connection refused"];
    const isSaid = (format) =>
      format
        .split(verbs)
        .flatMap((words) => words.split(": "))
        .every((words) => source.includes(words.trim()));
    expect(
      Object.keys(chinesePhrases).filter((format) => !isSaid(format) && !joinedAtRunTime.includes(format)),
    ).toEqual([]);
  });

  test("each translation shows every value", () => {
    for (const [format, translation] of Object.entries(chinesePhrases)) {
      const shown = new Set([...translation.matchAll(slots)].map(([, number]) => Number(number)));
      expect(shown, format).toEqual(new Set(format.match(verbs)?.map((_, k) => k + 1)));
    }
  });

  test("every fault of an address, a value or a range has one", () => {
    const source = ["area", "literal", "limits", "phasor"]
      .map((name) => read(`devlib/${name}.go`))
      .join("\n");
    const formats = [...source.matchAll(/(?:Errorf|errors\.New)\((".*?[^\\]")/g)].map(([, text]) =>
      JSON.parse(text),
    );
    expect(formats.length).toBeGreaterThan(10);
    expect(formats.filter((format) => /[a-z]{3}/.test(format) && !chinesePhrases[format])).toEqual([]);
  });
});
