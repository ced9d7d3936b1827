import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { PULSE_HOLD_MS, ValueTable } from "./values";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

test("a pulse is held long enough to be seen, and the value stays true", () => {
  const table = new ValueTable();
  table.set("Q", "0", false);
  table.set("Q", "0", true);
  vi.advanceTimersByTime(PULSE_HOLD_MS - 1);
  expect(table.get("Q")).toEqual({ text: "0", pulsed: true });
  vi.advanceTimersByTime(1);
  expect(table.get("Q")).toEqual({ text: "0", pulsed: false });
});

test.each([
  [30, true],
  [1000, false],
])("a value that comes back after %d ms is a pulse: %s", (gap, pulsed) => {
  const table = new ValueTable();
  table.set("Q", "0", false);
  table.set("Q", "1", false);
  expect(table.get("Q")?.pulsed).toBe(false);
  vi.advanceTimersByTime(gap);
  table.set("Q", "0", false);
  expect(table.get("Q")).toEqual({ text: "0", pulsed });
});

test("only a change wakes a listener, and only its own", () => {
  const table = new ValueTable();
  const [mine, other] = [vi.fn(), vi.fn()];
  table.watch("A", mine);
  table.watch("B", other);
  table.set("A", "1", false);
  table.set("A", "1", false);
  expect([mine.mock.calls.length, other.mock.calls.length]).toEqual([1, 0]);
});

test("a name is wanted until its last listener leaves", () => {
  const table = new ValueTable();
  const leave = [table.watch("A", () => {}), table.watch("A", () => {})];
  leave[0]?.();
  expect(table.names()).toEqual(["A"]);
  leave[1]?.();
  expect(table.names()).toEqual([]);
});
