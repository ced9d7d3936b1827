import { expect, test } from "vitest";
import { toAddress, toForm } from "./address";

test.each(["tcp://127.0.0.1:7100", "tcp://[::1]:7100", "serial:COM3?baud=9600"])(
  "%s survives its form",
  (address) => expect(toAddress(toForm(address))).toBe(address),
);

test("a whole address may be pasted into either field", () => {
  const form = toForm("");
  expect(toAddress({ ...form, hostPort: " serial:COM3 " })).toBe("serial:COM3?baud=115200");
  expect(toAddress({ ...form, kind: "serial", path: "tcp://bay1:7100" })).toBe("tcp://bay1:7100");
  expect(toAddress({ ...form, kind: "serial", path: "COM3?baud=9600" })).toBe("serial:COM3?baud=9600");
});
