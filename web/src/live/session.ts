import type { Schemas } from "../api/client";
import { type Live, liveValues, type TestState, useLive } from "./store";

type DeviceMessage = Schemas["DeviceMessage"];
type ValuesMessage = Schemas["ValuesMessage"];
type SimulationMessage = Schemas["SimulationMessage"];

/** The server speaks every second. */
export const SILENCE_MS = 3000;
export const REDIAL_MS = 1000;
/** Gathers the names of one render into one subscription. */
export const GATHER_MS = 10;
const MAX_NAMES = 10_000;

type Timer = ReturnType<typeof setTimeout> | undefined;

/** Feeds the live store from the WebSocket of one device or simulation, and opens that again whenever it is lost. */
export class LiveSession {
  private socket: WebSocket | undefined;
  private holding = false;
  private subscribed = new Set<string>();
  private socketTimer: Timer;
  private gatherTimer: Timer;
  private readonly stopFollowingStore: () => void;

  constructor(
    private readonly url: string,
    private readonly onRemoved: () => void,
    private readonly onSimulation?: (message: SimulationMessage) => void,
  ) {
    liveValues.onNamesChanged = () => this.subscribeSoon();
    this.stopFollowingStore = useLive.subscribe((now, before) => {
      if (now.online === before.online) return;
      this.forgetValues();
      this.subscribeSoon();
    });
    this.dial();
  }

  /** Keeps the server's link to the device open also while offline. */
  hold(holding: boolean): void {
    this.holding = holding;
    this.subscribeSoon();
  }

  close(): void {
    this.stopFollowingStore();
    liveValues.onNamesChanged = () => {};
    clearTimeout(this.gatherTimer);
    this.hangUp();
    this.forgetValues();
    useLive.setState({
      online: false,
      link: "idle",
      cause: "",
      status: undefined,
      test: undefined,
      staleSince: undefined,
    });
  }

  private dial(): void {
    const socket = new WebSocket(this.url);
    this.socket = socket;
    socket.onopen = () => this.subscribe();
    socket.onclose = () => this.loseServer();
    socket.onmessage = (event: MessageEvent<string>) => {
      this.expectMessage();
      const message: DeviceMessage | ValuesMessage | SimulationMessage = JSON.parse(event.data);
      if (message.type === "device") this.takeState(message);
      else if (message.type === "values") this.takeValues(message);
      else this.onSimulation?.(message);
    };
    this.expectMessage();
  }

  private expectMessage(): void {
    clearTimeout(this.socketTimer);
    this.socketTimer = setTimeout(() => this.loseServer(), SILENCE_MS);
  }

  private hangUp(): void {
    clearTimeout(this.socketTimer);
    if (!this.socket) return;
    this.socket.onopen = this.socket.onclose = this.socket.onmessage = null;
    this.socket.close();
    this.socket = undefined;
  }

  private loseServer(): void {
    this.hangUp();
    this.loseLink("noServer", "");
    this.socketTimer = setTimeout(() => this.dial(), REDIAL_MS);
  }

  private loseLink(link: Live["link"], cause: string): void {
    const before = useLive.getState();
    const wasLive = before.online && before.link === "up";
    useLive.setState({ link, cause, staleSince: wasLive ? Date.now() : before.staleSince });
  }

  private takeState({ link, cause, status, test }: DeviceMessage): void {
    if (link !== "up" || !status) {
      // A server that was restarted and cannot reach the device knows less than we do.
      if (test || link === "idle") this.takeTest(test);
      this.loseLink(link, cause ?? "");
      if (link === "removed") this.onRemoved();
      return;
    }
    const before = useLive.getState();
    if (before.link !== "up" || before.status?.program !== status.program) {
      this.forgetValues();
      this.subscribeSoon();
    }
    const { mode = "normal", forces = [] } = status;
    this.takeTest(mode === "normal" ? undefined : { mode, forces });
    useLive.setState({ link, cause: "", status, staleSince: undefined });
  }

  private takeTest(test: TestState | undefined): void {
    if (JSON.stringify(test) !== JSON.stringify(useLive.getState().test)) useLive.setState({ test });
  }

  private takeValues({ program, values, pulsed, refused }: ValuesMessage): void {
    const live = useLive.getState();
    if (live.link !== "up" || program !== live.status?.program) return;
    const pulses = new Set(pulsed);
    for (const [name, text] of Object.entries(values)) {
      if (this.subscribed.has(name)) liveValues.set(name, text, pulses.has(name));
    }
    if (refused) useLive.setState({ refused: new Map([...live.refused, ...Object.entries(refused)]) });
  }

  private forgetValues(): void {
    this.subscribed.clear();
    liveValues.clear();
    useLive.setState({ refused: new Map() });
  }

  private subscribeSoon(): void {
    this.gatherTimer ??= setTimeout(() => {
      this.gatherTimer = undefined;
      this.subscribe();
    }, GATHER_MS);
  }

  private subscribe(): void {
    if (this.socket?.readyState !== WebSocket.OPEN) return;
    const { online, status } = useLive.getState();
    const names = online ? liveValues.names().slice(0, MAX_NAMES) : [];
    this.subscribed = new Set(names);
    // A value that is no longer kept up to date must not be there when its name is next shown.
    liveValues.retain((name) => this.subscribed.has(name));
    const subscription: Schemas["Subscription"] = {
      connect: online || this.holding,
      program: status?.program ?? "",
      names,
    };
    this.socket.send(JSON.stringify(subscription));
  }
}
