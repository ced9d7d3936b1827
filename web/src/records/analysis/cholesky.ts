import { sampleAt } from "./search";

/** Factors a symmetric positive definite matrix once, and gives a function that solves with it. */
export function cholesky(size: number, entry: (row: number, column: number) => number) {
  const lower = new Float64Array(size * size);
  const at = (row: number, column: number) => lower[row * size + column] as number;
  for (let row = 0; row < size; row++) {
    for (let column = 0; column <= row; column++) {
      let rest = entry(row, column);
      for (let k = 0; k < column; k++) rest -= at(row, k) * at(column, k);
      lower[row * size + column] = row === column ? Math.sqrt(rest) : rest / at(column, column);
    }
  }
  return (right: Float64Array): Float64Array => {
    const x = right.slice();
    for (let row = 0; row < size; row++) {
      let rest = sampleAt(x, row);
      for (let k = 0; k < row; k++) rest -= at(row, k) * (x[k] as number);
      x[row] = rest / at(row, row);
    }
    for (let row = size - 1; row >= 0; row--) {
      let rest = sampleAt(x, row);
      for (let k = row + 1; k < size; k++) rest -= at(k, row) * (x[k] as number);
      x[row] = rest / at(row, row);
    }
    return x;
  };
}
