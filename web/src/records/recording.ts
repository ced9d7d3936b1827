import { type Edges, edgesOf } from "./analysis/edges";
import { sampleAt } from "./analysis/search";
import type { RecordDetail } from "./requests";

export type Analog = RecordDetail["analogs"][number] & { index: number; values: Float32Array };
export type Status = Edges & { index: number; name: string };

/** A record with its samples. */
export interface Recording {
  detail: RecordDetail;
  /** Seconds from the trigger, or from the first sample where the trigger is not in the record. */
  times: Float64Array;
  /** The same with a second added at each gap, so that no cycle reaches across one. */
  analysisTimes: Float64Array;
  analogs: Analog[];
  statuses: Status[];
}

const VERSION = 1;

/** Reads the layout of docs/waveforms.md. The analog values are views of the buffer, not copies. */
export function decodeRecording(detail: RecordDetail, buffer: ArrayBuffer): Recording {
  const [version, count = 0, analogCount, statusCount] = new Uint32Array(buffer, 0, 4);
  if (
    version !== VERSION ||
    analogCount !== detail.analogs.length ||
    statusCount !== detail.statuses.length
  ) {
    throw new Error("The samples do not match the record. Reload the page.");
  }
  const analogsAt = 16 + 8 * count;
  const statusesAt = analogsAt + 4 * count * analogCount;
  const words = 2 * Math.ceil(count / 64);
  const times = new Float64Array(buffer, 16, count).map((time) => time - (detail.triggerSeconds ?? 0));
  let gapsPassed = 0;
  return {
    detail,
    times,
    analysisTimes: times.map((time, sample) => {
      while (detail.gaps[gapsPassed]?.sample === sample) gapsPassed++;
      return time + gapsPassed;
    }),
    analogs: detail.analogs.map((channel, index) => ({
      ...channel,
      index,
      name: channel.name || `A${index + 1}`,
      values: new Float32Array(buffer, analogsAt + 4 * count * index, count),
    })),
    statuses: detail.statuses.map((name, index) => ({
      index,
      name: name || `D${index + 1}`,
      ...edgesOf(new Uint32Array(buffer, statusesAt + 4 * words * index, words), count),
    })),
  };
}

export interface Span {
  from: number;
  to: number;
}

export function wholeSpan({ times }: Recording): Span {
  const from = times[0] ?? 0;
  return { from, to: times.length > 1 ? sampleAt(times, times.length - 1) : from + 0.001 };
}

export const SIDES = ["recorded", "primary", "secondary"] as const;
export type Side = (typeof SIDES)[number];

export const hasRatio = ({ primary, secondary }: Analog) => primary > 0 && secondary > 0;

/** What turns a channel's values into those on one side of its transformer. */
export function gainOf(channel: Analog, side: Side): number {
  if (side === "recorded" || !hasRatio(channel) || channel.onSecondary === (side === "secondary")) return 1;
  return side === "primary" ? channel.primary / channel.secondary : channel.secondary / channel.primary;
}
