const digits = (value: number, count = 2) => String(value).padStart(count, "0");

/** In the browser's zone, with the year first so that it reads the same everywhere. */
export function dateAndClock(time: string): [string, string] {
  const t = new Date(time);
  return [
    `${t.getFullYear()}-${digits(t.getMonth() + 1)}-${digits(t.getDate())}`,
    `${digits(t.getHours())}:${digits(t.getMinutes())}:${digits(t.getSeconds())}.${digits(t.getMilliseconds(), 3)}`,
  ];
}

export function utcOffset(): string {
  const minutes = -new Date().getTimezoneOffset();
  const size = Math.abs(minutes);
  return minutes ? `${minutes < 0 ? "−" : "+"}${digits(Math.floor(size / 60))}:${digits(size % 60)}` : "";
}

/** A Date stops at the millisecond, which would make one scan look like none or two. */
function microseconds(time: string): number {
  const fraction = /\.(\d+)/.exec(time)?.[1] ?? "";
  return Date.parse(time) * 1000 + Number(fraction.padEnd(6, "0").slice(3, 6));
}

/** The time from one event to another, or "" where it is an hour or more. */
export function interval(from: string, to: string): string {
  const ms = (microseconds(to) - microseconds(from)) / 1000;
  const size = Math.abs(ms);
  if (size >= 3_600_000) return "";
  return (ms < 0 ? "−" : "+") + (size < 1000 ? `${size.toFixed(1)} ms` : `${(size / 1000).toFixed(3)} s`);
}

function instant(local: string, laterMs = 0): string | undefined {
  const time = new Date(new Date(local).getTime() + laterMs);
  return time.getFullYear() < 9999 ? time.toISOString() : undefined;
}

/** Two fields of local time as the API takes them. "To 12:00:05" takes in the whole of that second. */
export const timeRange = (from: string, to: string) => ({ from: instant(from), to: instant(to, 1000) });
