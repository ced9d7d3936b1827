// The characteristic of a PTOC, for its picture. The device's own is in vm/blocks_overcurrent.go.

/** k, α and c of each inverse curve. */
const inverseCurves: Record<string, [number, number, number]> = {
  IEC_SI: [0.14, 0.02, 0],
  IEC_VI: [13.5, 1, 0],
  IEC_EI: [80, 2, 0],
  IEC_LTI: [120, 1, 0],
  IEEE_MI: [0.0515, 0.02, 0.114],
  IEEE_VI: [19.61, 2, 0.491],
  IEEE_EI: [28.2, 2, 0.1217],
};

const highestMultiple = 30;
const unitSeconds: Record<string, number> = { d: 86400, h: 3600, m: 60, s: 1, ms: 1e-3, us: 1e-6, ns: 1e-9 };

export interface Characteristic {
  start: number;
  inverse: boolean;
  /** The operate time at a multiple of `start` above 1. */
  seconds(multiple: number): number;
}

/** Reads a TIME literal such as 200ms or T#1m30s; NaN where it is none. */
export function secondsOf(literal: string): number {
  const text = literal
    .toLowerCase()
    .replace(/^t(ime)?#|[_\s]/g, "")
    .replace("µ", "u");
  const parts = [...text.matchAll(/(\d*\.?\d+)(ms|us|ns|[dhms])/g)];
  if (parts.length === 0 || parts.map(([part]) => part).join("") !== text.replace(/^-/, ""))
    return Number.NaN;
  const total = parts.reduce(
    (sum, [, count, unit]) => sum + Number(count) * (unitSeconds[unit ?? ""] ?? 0),
    0,
  );
  return text.startsWith("-") ? -total : total;
}

const numberOf = (literal: string) => (literal ? Number(literal.replaceAll("_", "")) : Number.NaN);

/** Gives nothing while a value that the curve needs is missing or makes no sense. */
export function characteristicOf(literalOf: (parameter: string) => string): Characteristic | undefined {
  const start = numberOf(literalOf("StrVal"));
  const curve = literalOf("Curve").toUpperCase();
  const shape = inverseCurves[curve];
  const scale = Math.max(0, shape ? numberOf(literalOf("TmMult")) : secondsOf(literalOf("Delay")));
  if (!(start > 0 && Number.isFinite(start + scale)) || (!shape && curve !== "DT")) return undefined;
  const [k, alpha, c] = shape ?? [0, 1, 1];
  const seconds = (multiple: number) => scale * (k / (Math.min(multiple, highestMultiple) ** alpha - 1) + c);
  return { start, inverse: Boolean(shape), seconds };
}
