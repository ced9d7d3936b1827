/** The first place in a sorted list whose value is at least `value`; the length if there is none. */
export function firstAtLeast(sorted: ArrayLike<number>, value: number): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((sorted[middle] as number) < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** A sample; outside the record, NaN like a missing one. */
export const sampleAt = (values: Float32Array | Float64Array, index: number): number =>
  values[index] ?? Number.NaN;

export function nearestSample(times: Float64Array, time: number): number {
  const after = Math.min(firstAtLeast(times, time), times.length - 1);
  return time - sampleAt(times, after - 1) < sampleAt(times, after) - time ? after - 1 : after;
}
