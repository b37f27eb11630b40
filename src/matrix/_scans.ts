// What follows each row or column from its first element to its last.

import { corrected, sumError } from "../core/mod.ts";
import type { Axis, Grid } from "./grid.ts";

/** out[p] ← the sum of the elements up to p, for `count` elements from `start`. It is compensated, as `sum` is. */
function sumAlong(data: Float64Array, out: Float64Array, start: number, count: number): void {
  let total = 0;
  let error = 0;
  for (let p = start; p < start + count; p++) {
    const next = total + data[p];
    error += sumError(total, data[p], next);
    total = next;
    out[p] = corrected(total, error);
  }
}

function sumDown({ rows, cols, data }: Grid, out: Float64Array): void {
  const totals = new Float64Array(cols);
  const errors = new Float64Array(cols);
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < cols; j++) {
      const term = data[i * cols + j];
      const next = totals[j] + term;
      errors[j] += sumError(totals[j], term, next);
      totals[j] = next;
      out[i * cols + j] = corrected(next, errors[j]);
    }
  }
}

/** out ← the running sums down each column (axis 0) or along each row (axis 1). */
export function runningSums(a: Grid, axis: Axis, out: Float64Array): void {
  if (axis === 0) return sumDown(a, out);
  for (let i = 0; i < a.rows; i++) sumAlong(a.data, out, i * a.cols, a.cols);
}

/** Where each column (axis 0) or row (axis 1) first has its value in `wanted`, which it must hold, or a NaN. */
export function firstPlaces({ rows, cols, data }: Grid, axis: Axis, wanted: Float64Array): Int32Array {
  const places = new Int32Array(wanted.length);
  if (axis === 1) {
    for (let i = 0; i < rows; i++) {
      let p = i * cols;
      while (data[p] !== wanted[i] && data[p] === data[p]) p++;
      places[i] = p - i * cols;
    }
    return places;
  }
  // Going up, the last match is the first, and the rows are still read in one piece.
  for (let i = rows - 1; i >= 0; i--) {
    for (let j = 0; j < cols; j++) {
      const value = data[i * cols + j];
      if (value === wanted[j] || value !== value) places[j] = i;
    }
  }
  return places;
}
