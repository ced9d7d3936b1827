export const NO_VALUE = "–";

const minus = (text: string) => text.replace(/^-(?=[0.]*$)/, "").replace("-", "−");

/** Four significant digits in a narrow column: 164.3k. Digits far below the channel's `peak` are left out. */
export function amount(value: number | undefined, peak = 1): string {
  if (value === undefined || !Number.isFinite(value)) return NO_VALUE;
  if (value === 0) return "0";
  const rounded = Number(value.toPrecision(4));
  const size = Math.abs(rounded);
  if (size >= 1e9 || (size < 0.01 && peak < 0.01)) return minus(value.toExponential(1));
  if (size >= 1e6) return `${amount(rounded / 1e6)}M`;
  if (size >= 1e4) return `${amount(rounded / 1e3)}k`;
  return minus(value.toFixed(Math.min(4, 3 - Math.floor(Math.log10(size)))));
}

/** A round number on an axis. */
export function levelText(value: number): string {
  const [divisor, prefix] =
    Math.abs(value) >= 1e6 ? [1e6, "M"] : Math.abs(value) >= 1e4 ? [1e3, "k"] : [1, ""];
  return minus(String(Number((value / divisor).toPrecision(6)))) + prefix;
}

export function timeTick(seconds: number, step: number): string {
  return step >= 1
    ? `${minus(seconds.toFixed(0))} s`
    : milliseconds(seconds, Math.max(0, -Math.floor(Math.log10(step) + 3.001)));
}

export const milliseconds = (seconds: number, decimals = 3) =>
  `${minus((seconds * 1000).toFixed(decimals))} ms`;

export function degrees(radians: number | undefined): string {
  if (radians === undefined) return NO_VALUE;
  return `${minus(((radians * 180) / Math.PI).toFixed(1).replace("-180.0", "180.0"))}°`;
}

export const percent = (part: number) => (Number.isFinite(part) ? `${(100 * part).toFixed(2)} %` : NO_VALUE);

export const fileSize = (bytes: number) =>
  bytes < 2 ** 20 ? `${Math.ceil(bytes / 1024)} KiB` : `${(bytes / 2 ** 20).toFixed(1)} MiB`;
