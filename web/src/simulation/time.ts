/** A simulated time, to a tenth of a millisecond: "12.3450 s", or from a minute on "1:02:12.3450". */
export function clockText(ms: number): string {
  const tenths = Math.round(ms * 10);
  const seconds = ((tenths % 600_000) / 10_000).toFixed(4);
  const minutes = Math.floor(tenths / 600_000);
  if (minutes === 0) return `${seconds} s`;
  return `${Math.floor(minutes / 60)}:${String(minutes % 60).padStart(2, "0")}:${seconds.padStart(7, "0")}`;
}

export function spanText(ms: number): string {
  return ms < 10_000 ? `${ms.toFixed(1)} ms` : clockText(ms);
}
