import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { type BrowserContext, test as base, expect } from "@playwright/test";

export { expect };

export const binary =
  process.env.BAYLOGIC_BIN ?? fileURLToPath(new URL("../../bin/baylogic", import.meta.url));

export const deviceKey = "the key of the browser tests";
process.env.BAYLOGIC_DEVICE_KEY = deviceKey;

export const administrator = { name: "admin", password: "a password for tests" };

interface Where {
  /** Pass an earlier process's `listen` and `data` to bring it back. */
  listen?: string;
  data?: string;
}

interface Process {
  listen: string;
  data: string;
  stop(signal?: NodeJS.Signals): Promise<void>;
}

export interface Server extends Process {
  /** Opens the app in the test's browser, as an administrator. */
  link: string;
  origin: string;
  /** Calls /api/v1 as an administrator, and gives the JSON answer. */
  api<T>(method: string, path: string, body?: unknown): Promise<T>;
}

export interface Device extends Process {
  /** As commands take it: tcp://HOST:PORT. */
  address: string;
}

async function stop(child: ChildProcess, signal: NodeJS.Signals = "SIGTERM") {
  if (child.exitCode !== null || child.signalCode !== null || child.pid === undefined) return;
  child.kill(signal);
  await once(child, "exit");
}

/** Follows a printed link of any kind, and gives the name and value of the login cookie. */
async function signIn(origin: string, kind: string | undefined, code: string | undefined) {
  const path = kind === "demo" ? "login/demo" : (kind ?? "login");
  const response = await fetch(`${origin}/api/v1/${path}`, {
    method: "POST",
    headers: { "Content-Type": "application/json" },
    body: JSON.stringify({ code, ...(kind !== "demo" && administrator) }),
  });
  if (!response.ok) throw new Error(`${path}: ${response.status} ${await response.text()}`);
  return response.headers.getSetCookie()[0].split(/[=;]/);
}

/** Starts the real binary, and clears up after it. */
export class Baylogic {
  private children: ChildProcess[] = [];
  private folders: string[] = [];

  constructor(private readonly browser: BrowserContext) {}

  folder(): string {
    const folder = mkdtempSync(join(tmpdir(), "baylogic-"));
    this.folders.push(folder);
    return folder;
  }

  /** Runs a command until it prints something that matches `ready`. */
  async start(args: string[], ready: RegExp) {
    const child = spawn(binary, args, { stdio: ["ignore", "pipe", "pipe"] });
    this.children.push(child);
    let printed = "";
    const match = await new Promise<RegExpExecArray>((resolve, reject) => {
      const read = (chunk: Buffer) => {
        printed += chunk;
        const found = ready.exec(printed);
        if (found) resolve(found);
      };
      child.stdout.on("data", read);
      child.stderr.on("data", read);
      child.on("error", (error) => reject(new Error(`${error.message}; run "make build" first`)));
      child.on("close", (code) => reject(new Error(`baylogic ${args[0]} ended with ${code}:\n${printed}`)));
    });
    return { match, stop: (signal?: NodeJS.Signals) => stop(child, signal) };
  }

  serve = (where?: Where) => this.server("serve", where);
  demo = (where?: Where) => this.server("demo", where);

  async device({ listen = "127.0.0.1:0", data = this.folder() }: Where = {}): Promise<Device> {
    const args = ["device", "--listen", listen, "--data", data];
    const { match, stop } = await this.start(args, /(127\.0\.0\.1:[1-9]\d*)\D/);
    return { listen: match[1], data, address: `tcp://${match[1]}`, stop };
  }

  async clearUp() {
    await Promise.all(this.children.map((child) => stop(child)));
    for (const folder of this.folders) rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  }

  private async server(command: string, { listen = "127.0.0.1:0", data = this.folder() }: Where = {}) {
    const args = [command, "--listen", listen, "--data", data];
    const { match, stop } = await this.start(args, /(http:\/\/(127\.0\.0\.1:\d+)\/(?:#(\w+)=(\S+))?)\s/);
    const origin = `http://${match[2]}`;
    const [name, value] = await signIn(origin, match[3], match[4]);
    if (command === "serve")
      await this.browser.addCookies([{ name, value, url: origin, sameSite: "Strict" }]);
    const api = async (method: string, path: string, body?: unknown) => {
      const response = await fetch(`${origin}/api/v1${path}`, {
        method,
        headers: { Cookie: `${name}=${value}`, "Content-Type": "application/json" },
        body: body === undefined ? undefined : JSON.stringify(body),
      });
      const text = await response.text();
      if (!response.ok) throw new Error(`${method} ${path}: ${response.status} ${text}`);
      return text ? JSON.parse(text) : undefined;
    };
    const link = command === "demo" ? match[1] : `${origin}/`;
    const server: Server = { link, origin, listen: match[2], data, api, stop };
    return server;
  }
}

export const test = base.extend<{ baylogic: Baylogic }>({
  // Every test also fails on an uncaught error in the page, or a request that leaves this machine.
  baylogic: async ({ context }, use) => {
    const faults: string[] = [];
    context.on("weberror", (fault) => faults.push(String(fault.error().stack)));
    context.on("request", (request) => {
      const { protocol, hostname } = new URL(request.url());
      if (protocol.startsWith("http") && hostname !== "127.0.0.1") faults.push(`loaded ${request.url()}`);
    });
    const baylogic = new Baylogic(context);
    await use(baylogic);
    await baylogic.clearUp();
    expect(faults).toEqual([]);
  },
});
