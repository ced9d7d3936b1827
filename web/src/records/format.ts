export const NO_VALUE = "–";

const minus = (text: string) => text.replace(/^-(?=[0.]*$)/, "").replace("-", "−");

/** Four significant digits, and no more than four decimals unless the channel's `peak` is itself that small. */
export function amount(value: number | undefined, peak = 1): string {
  if (value === undefined || !Number.isFinite(value)) return NO_VALUE;
  if (Math.abs(value) >= 1e9) return minus(value.toExponential(3));
  const decimalsFor = (size: number) => 3 - Math.floor(Math.log10(size));
  const most = Math.min(12, Math.max(4, decimalsFor(peak || 1)));
  return value === 0 ? "0" : minus(value.toFixed(Math.max(0, Math.min(most, decimalsFor(Math.abs(value))))));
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
