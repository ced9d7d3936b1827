export interface LiveValue {
  /** As the command line prints it: "1", "200ms". */
  text: string;
  /** It changed and came back too fast to see; stays set for PULSE_HOLD_MS. */
  pulsed: boolean;
}

export const PULSE_HOLD_MS = 800;
/** A value that comes back within this time counts as a pulse, though both changes were sampled. */
const BLINK_MS = 200;

interface Entry {
  value: LiveValue;
  before?: string;
  changedAt: number;
  pulseTimer?: ReturnType<typeof setTimeout>;
}

/**
 * The latest value of each watched name. Listeners are kept by name, so that a change costs only
 * the wires that show it. It does not know where the values come from.
 */
export class ValueTable {
  private readonly entries = new Map<string, Entry>();
  private readonly listeners = new Map<string, Set<() => void>>();

  /** Called when a name gains its first listener or loses its last. */
  onNamesChanged: () => void = () => {};

  get(name: string): LiveValue | undefined {
    return this.entries.get(name)?.value;
  }

  names(): string[] {
    return [...this.listeners.keys()];
  }

  watch(name: string, listener: () => void): () => void {
    const listeners = this.listeners.get(name) ?? new Set();
    this.listeners.set(name, listeners.add(listener));
    if (listeners.size === 1) this.onNamesChanged();
    return () => {
      listeners.delete(listener);
      if (listeners.size > 0) return;
      this.listeners.delete(name);
      this.onNamesChanged();
    };
  }

  set(name: string, text: string, pulsed: boolean): void {
    const old = this.entries.get(name);
    if (old?.value.text === text && !pulsed) return;
    const now = performance.now();
    const blinked = old?.before === text && now - old.changedAt < BLINK_MS;
    const entry: Entry = old ?? { value: { text, pulsed: false }, changedAt: now };
    if (entry.value.text !== text) {
      entry.before = entry.value.text;
      entry.changedAt = now;
    }
    entry.value = { text, pulsed: pulsed || blinked || entry.value.pulsed };
    if (pulsed || blinked) this.holdPulse(name, entry);
    this.entries.set(name, entry);
    this.notify(name);
  }

  /** Forgets every value but those of the names to keep. */
  retain(keep: (name: string) => boolean): void {
    for (const [name, entry] of this.entries) {
      if (keep(name)) continue;
      clearTimeout(entry.pulseTimer);
      this.entries.delete(name);
      this.notify(name);
    }
  }

  clear(): void {
    this.retain(() => false);
  }

  private holdPulse(name: string, entry: Entry): void {
    clearTimeout(entry.pulseTimer);
    entry.pulseTimer = setTimeout(() => {
      entry.value = { text: entry.value.text, pulsed: false };
      this.notify(name);
    }, PULSE_HOLD_MS);
  }

  private notify(name: string): void {
    for (const listener of this.listeners.get(name) ?? []) listener();
  }
}
