// A weighted least-squares fit of a constant and the harmonics to one cycle. Where the cycle is a whole
// number of equal steps it is the discrete Fourier transform; elsewhere it has none of that one's leakage.
import { cholesky } from "./cholesky";
import { type Cycle, shares } from "./cycle";
import { magnitude, type Phasor } from "./phasor";
import { sampleAt } from "./search";

export const HIGHEST_ORDER = 50;

export interface Spectrum {
  dc: number;
  /** From the fundamental up, with their angles at time zero. */
  harmonics: [Phasor, ...Phasor[]];
  /** Of everything in the cycle, also what is no harmonic. */
  rms: number;
}

/** Gives undefined where a sample of the cycle is missing. */
export type Analyser = (values: Float32Array) => Spectrum | undefined;

export function analyser(times: Float64Array, cycle: Cycle, period: number): Analyser {
  // Orders nearer to half the sample rate would make the fit unstable.
  const orders = Math.min(HIGHEST_ORDER, Math.floor((period / cycle.longestStep - 1) / 2 + 0.05));
  const weights = shares(times, cycle, period);
  const angles = times.slice(cycle.first, cycle.last + 1).map((time) => (2 * Math.PI * time) / period);
  const circle = { cos: angles.map(Math.cos), sin: angles.map(Math.sin) };
  const solve = cholesky(2 * orders + 1, products(moments(weights, circle, 2 * orders)));

  return (values) => {
    const weighted = new Float64Array(weights.length);
    let meanSquare = 0;
    for (let k = 0; k < weights.length; k++) {
      const value = values[cycle.first + k] as number;
      weighted[k] = (weights[k] as number) * value;
      meanSquare += (weighted[k] as number) * value;
    }
    if (!Number.isFinite(meanSquare)) return undefined;
    const seen = moments(weighted, circle, orders);
    const fit = solve(seen);
    const order = (n: number): Phasor => ({
      re: sampleAt(fit, 2 * n - 1) / Math.SQRT2,
      im: -sampleAt(fit, 2 * n) / Math.SQRT2,
    });
    let square = meanSquare;
    // The fitted part's sampled mean square gives way to its exact one.
    for (let k = 0; k < fit.length; k++) {
      const size = fit[k] as number;
      square += (k === 0 ? 1 : 0.5) * size * size - size * (seen[k] as number);
    }
    const harmonics: Spectrum["harmonics"] = [order(1)];
    for (let n = 2; n <= orders; n++) harmonics.push(order(n));
    return { dc: sampleAt(fit, 0), harmonics, rms: Math.sqrt(Math.max(0, square)) };
  };
}

/** Total harmonic distortion as a part of the fundamental; NaN where no harmonic can be seen. */
export function distortion({ harmonics: [fundamental, ...others] }: Spectrum): number {
  return others.length === 0 ? Number.NaN : Math.hypot(...others.map(magnitude)) / magnitude(fundamental);
}

/** The sums of the terms times 1, cos θ, sin θ, cos 2θ, sin 2θ and so on. */
function moments(terms: Float64Array, circle: Record<"cos" | "sin", Float64Array>, orders: number) {
  const sums = new Float64Array(2 * orders + 1);
  const add = (place: number, value: number) => {
    sums[place] = (sums[place] as number) + value;
  };
  for (let k = 0; k < terms.length; k++) {
    const cos = circle.cos[k] as number;
    const sin = circle.sin[k] as number;
    let re = terms[k] as number;
    let im = 0;
    add(0, re);
    for (let n = 1; n <= orders; n++) {
      const next = re * cos - im * sin;
      im = re * sin + im * cos;
      re = next;
      add(2 * n - 1, re);
      add(2 * n, im);
    }
  }
  return sums;
}

/** The weighted product of two of those functions, by the product-to-sum identities. */
function products(sums: Float64Array) {
  const cos = (n: number) => sampleAt(sums, Math.max(0, 2 * Math.abs(n) - 1));
  const sin = (n: number) => Math.sign(n) * sampleAt(sums, 2 * Math.abs(n));
  const isSine = (place: number) => place > 0 && place % 2 === 0;
  return (row: number, column: number) => {
    const m = (row + 1) >> 1;
    const n = (column + 1) >> 1;
    if (isSine(row)) return (isSine(column) ? cos(m - n) - cos(m + n) : sin(m + n) + sin(m - n)) / 2;
    return (isSine(column) ? sin(m + n) - sin(m - n) : cos(m - n) + cos(m + n)) / 2;
  };
}
