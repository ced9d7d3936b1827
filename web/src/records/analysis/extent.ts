const BLOCK = 32;

/** The least and greatest of the samples `from` up to `to`, in time that hardly grows with their number. */
export class Extent {
  /** Above `high` where every sample was missing. */
  low = 0;
  high = 0;
  private readonly values: Float32Array;
  private readonly lows: Float32Array;
  private readonly highs: Float32Array;

  constructor(values: Float32Array) {
    this.values = values;
    this.lows = new Float32Array(Math.floor(values.length / BLOCK));
    this.highs = new Float32Array(this.lows.length);
    for (let block = 0; block < this.lows.length; block++) {
      this.clear().widen(values, values, block * BLOCK, (block + 1) * BLOCK);
      this.lows[block] = this.low;
      this.highs[block] = this.high;
    }
  }

  /** Leaves its answer in `low` and `high`: it runs for every column of pixels, so it allocates nothing. */
  over(from: number, to: number): this {
    const { values } = this;
    const firstBlock = Math.ceil(from / BLOCK);
    const endBlock = Math.floor(to / BLOCK);
    if (firstBlock >= endBlock) return this.clear().widen(values, values, from, to);
    return this.clear()
      .widen(values, values, from, firstBlock * BLOCK)
      .widen(this.lows, this.highs, firstBlock, endBlock)
      .widen(values, values, endBlock * BLOCK, to);
  }

  private clear(): this {
    this.low = Number.POSITIVE_INFINITY;
    this.high = Number.NEGATIVE_INFINITY;
    return this;
  }

  private widen(lows: Float32Array, highs: Float32Array, from: number, to: number): this {
    let { low, high } = this;
    for (let i = from; i < to; i++) {
      if ((lows[i] as number) < low) low = lows[i] as number;
      if ((highs[i] as number) > high) high = highs[i] as number;
    }
    this.low = low;
    this.high = high;
    return this;
  }
}

const extents = new WeakMap<Float32Array, Extent>();

export function extentOf(values: Float32Array): Extent {
  const extent = extents.get(values) ?? new Extent(values);
  extents.set(values, extent);
  return extent;
}
