import { usePinFact } from "../document/compilation";
import { type LiveValue, useLiveValue } from "../live";

export interface PinReading {
  /** What the style sheet draws: a level for a BOOL, a pulse over either level, or a plain value. */
  look: "true" | "false" | "pulse" | "value";
  text: string;
  isBool: boolean;
}

function readingOf(value: LiveValue | undefined, type: string | undefined): PinReading | undefined {
  if (!value) return undefined;
  if (type !== "BOOL") return { look: "value", text: value.text, isBool: false };
  const level = value.text === "1" ? "true" : "false";
  return { look: value.pulsed ? "pulse" : level, text: value.text, isBool: true };
}

/** The device's value at a pin of the open page, or under `name` where one is given. */
export function usePinReading(node: string, pin: string, name?: string): PinReading | undefined {
  const probe = usePinFact("probe", node, pin);
  return readingOf(useLiveValue(name ?? probe), usePinFact("type", node, pin));
}
