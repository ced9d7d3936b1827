import fc from "fast-check";
import { beforeEach, expect, test } from "vitest";

import i18next from ".";
import { bestLanguage } from "./languages";
import { reportedLabel, translateLibrary } from "./library";
import { slots, verbs } from "./phrasebook";
import { chinesePhrases, phrase } from "./phrases";
import { problemMessage } from "./problems";

beforeEach(() => void i18next.changeLanguage("zh"));

test.each([
  [["zh-CN", "en"], "zh"],
  [["de", "ZH-Hans", "en"], "zh"],
  [["en-GB", "zh"], "en"],
  [["fr"], "en"],
])("a browser that wants %j gets %s", (wanted, language) => {
  expect(bestLanguage(wanted)).toBe(language);
});

test.each([
  ['line 3: "id" is given twice', '第 3 行："id" 重复出现'],
  ["setting TON[0].PT: 9s is out of range: the maximum is 5s", "定值 TON[0].PT：9s 超出范围：最大值为 5s"],
  [
    'unknown area in "BX0": x has no area "BX" (did you mean BI?)',
    '"BX0" 的数据区未知：x 没有数据区 "BX"（是否应为 BI？）',
  ],
  ["a.cfg: no file is given\nthe file is empty", "a.cfg：未提供文件\n文件为空"],
  [
    "downloaded “A: the file is empty” (1f), from a cold start",
    "已下装 “A: the file is empty”（1f），冷启动",
  ],
  ["cannot write a record: disk on fire", "无法写入录波：disk on fire"],
  ["nobody knows this: not at all", "nobody knows this: not at all"],
])("%s", (english, chinese) => {
  expect(phrase(english)).toBe(chinese);
  void i18next.changeLanguage("en");
  expect(phrase(english)).toBe(english);
});

test("no phrase is hidden by another, and each keeps its values", () => {
  const names = fc.array(fc.stringMatching(/^[A-Z$&{}][A-Z$&{}]{0,5}$/), { minLength: 9, maxLength: 9 });
  const keepsValues = (texts) => {
    for (const [format, translation] of Object.entries(chinesePhrases)) {
      const values = [];
      const english = format.replace(verbs, (verb) => {
        const text = texts[values.length];
        values.push(
          verb.endsWith("q") ? `"${text}"` : /[dfg]$/.test(verb) ? String(values.length + 7) : text,
        );
        return values.at(-1);
      });
      // Two values with nothing between them may be cut anywhere, so compare without regard to order.
      const letters = (text) => [...text].sort().join("");
      const chinese = translation.replace(slots, (_, number) => values[number - 1]);
      expect(letters(phrase(english)), english).toBe(letters(chinese));
    }
  };
  fc.assert(fc.property(names, keepsValues), { seed: 4, numRuns: 5 });
});

test("a problem is worded by its code, with its cause, and names stay as they are", () => {
  const args = { name: "{{cause}} step", cause: "its step must be above 0" };
  expect(problemMessage({ code: "bad_setting", args, message: "" })).toBe(
    "定值 {{cause}} step：步长必须大于 0",
  );
  expect(problemMessage({ code: "from_the_future", message: "as said" })).toBe("as said");
});

test("a library goes to Chinese and back, and a user's label is never translated", () => {
  const library = { description: "Binary inputs", areas: [{ label: "Keys", cells: {} }], blocks: [] };
  const chinese = translateLibrary(library);
  expect([chinese.description, chinese.areas[0].label]).toEqual(["开入", "按键"]);
  expect([reportedLabel("OP0.8", "General trip"), reportedLabel("BO0.0", "General trip")]).toEqual([
    "保护总跳闸",
    "General trip",
  ]);
  void i18next.changeLanguage("en");
  expect(translateLibrary({ ...chinese })).toEqual(library);
});
