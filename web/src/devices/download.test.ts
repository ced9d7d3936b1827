import { expect, test } from "vitest";
import { followDownload } from "./download";

function byteByByte(text: string) {
  return new ReadableStream({
    start(stream) {
      for (const byte of new TextEncoder().encode(text)) stream.enqueue(Uint8Array.of(byte));
      stream.close();
    },
  });
}

test("steps are reported however the stream is cut", async () => {
  const steps: unknown[] = [];
  const stream = byteByByte('{"step":"sent"}\n{"step":"running"}\n{"installed":{"program":"馈"}}\n');
  expect(await followDownload(stream, ({ step }) => steps.push(step))).toEqual({ program: "馈" });
  expect(steps).toEqual(["sent", "running"]);
});

test.each([
  ['{"step":"accepted"}\n', "download_cut_off"],
  ['{"step":"sent"}\n{"installed":{"prog', "download_cut_off"],
  ['{"error":{"status":422,"code":"device_refused","message":"no"}}\n', "device_refused"],
])("%j is no success", async (text, code) => {
  await expect(followDownload(byteByByte(text), () => {})).rejects.toMatchObject({ code });
});
