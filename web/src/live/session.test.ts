import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { GATHER_MS, LiveSession, REDIAL_MS, SILENCE_MS } from "./session";
import { initialLive, liveState, liveValues, setOnline, useLive } from "./store";

class FakeSocket {
  static OPEN = 1;
  static latest: FakeSocket;
  readyState = FakeSocket.OPEN;
  sent: unknown[] = [];
  onmessage?: (event: { data: string }) => void;
  onclose?: () => void;
  constructor() {
    FakeSocket.latest = this;
  }
  send(text: string) {
    this.sent.push(JSON.parse(text));
  }
  close() {}
}

const hear = (message: object) => FakeSocket.latest.onmessage?.({ data: JSON.stringify(message) });
const hearValue = (program: string, Q: string) => hear({ type: "values", program, values: { Q } });
const lastSent = () => FakeSocket.latest.sent.at(-1);
const state = (checksum = "aaa") => liveState(useLive.getState(), checksum);

function hearRunning(program: string) {
  hear({ type: "device", link: "up", status: { program } });
  vi.advanceTimersByTime(GATHER_MS);
}

let session: LiveSession;
let unwatch: () => void;

beforeEach(() => {
  vi.useFakeTimers();
  vi.stubGlobal("WebSocket", FakeSocket);
  useLive.setState(initialLive);
  session = new LiveSession("ws://127.0.0.1/live", () => {});
  unwatch = liveValues.watch("Q", () => {});
  setOnline(true);
  hearRunning("aaa");
  hearValue("aaa", "1");
});

afterEach(() => {
  unwatch();
  session.close();
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

test("what is shown is asked for, under the running program's checksum", () => {
  expect(lastSent()).toEqual({ connect: true, program: "aaa", names: ["Q"] });
  expect([state(), liveValues.get("Q")?.text]).toEqual(["live", "1"]);
});

test.each([
  ["the device's link is down", () => hear({ type: "device", link: "down", cause: "refused" })],
  ["the socket closes", () => FakeSocket.latest.onclose?.()],
  ["the server falls silent", () => vi.advanceTimersByTime(SILENCE_MS)],
])("values turn stale when %s, and are never live again", (_, lose) => {
  lose();
  expect([state(), liveValues.get("Q")?.text]).toEqual(["stale", "1"]);
  vi.advanceTimersByTime(REDIAL_MS);
  hearRunning("aaa");
  expect([state(), liveValues.get("Q")]).toEqual(["live", undefined]);
  expect(lastSent()).toEqual({ connect: true, program: "aaa", names: ["Q"] });
  hearValue("aaa", "0");
  expect(liveValues.get("Q")?.text).toBe("0");
});

test("heartbeats keep a quiet stream live", () => {
  for (let i = 0; i < 10; i++) {
    vi.advanceTimersByTime(SILENCE_MS / 2);
    hearRunning("aaa");
  }
  expect([state(), liveValues.get("Q")?.text]).toEqual(["live", "1"]);
});

test("another program takes the values away, late ones too", () => {
  hearRunning("bbb");
  hearValue("aaa", "1");
  expect([state(), liveValues.get("Q")]).toEqual(["different", undefined]);
});

test("an empty device does not run a drawing that has errors", () => {
  hearRunning("");
  expect(state("")).toBe("different");
});

test("a value that nobody kept up to date is not shown again", () => {
  unwatch();
  vi.advanceTimersByTime(GATHER_MS);
  hearValue("aaa", "1");
  unwatch = liveValues.watch("Q", () => {});
  expect(liveValues.get("Q")).toBeUndefined();
});

test("going offline lets go of the link and of the values", () => {
  setOnline(false);
  vi.advanceTimersByTime(GATHER_MS);
  expect(lastSent()).toMatchObject({ connect: false, names: [] });
  expect([state(), liveValues.get("Q")]).toEqual(["offline", undefined]);
});
