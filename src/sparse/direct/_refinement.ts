// Iterative refinement in working precision, which makes the backward error small entry by entry (Skeel, 1980; Arioli,
// Demmel and Duff, 1989).

import type { Compressed } from "../_compressed.ts";

/** A few roundings in the residual itself put anything much smaller out of reach. */
const GOOD_ENOUGH = 16 * Number.EPSILON;
const MAX_STEPS = 30;

/** Writes b − A·x, and returns the least relative change of the entries of A and b that would make x exact. */
function backwardError(a: Compressed, x: Float64Array, b: Float64Array, residual: Float64Array): number {
  const { rows, rowStarts, columnIndices, values } = a;
  let worst = 0;
  for (let i = 0; i < rows; i++) {
    let rest = b[i];
    let size = Math.abs(rest);
    for (let p = rowStarts[i]; p < rowStarts[i + 1]; p++) {
      const term = values[p] * x[columnIndices[p]];
      rest -= term;
      size += Math.abs(term);
    }
    residual[i] = rest;
    if (rest !== 0) worst = Math.max(worst, Math.abs(rest) / size);
  }
  return worst;
}

/** The largest magnitude. */
function largestOf(values: Float64Array): number {
  let largest = 0;
  for (let i = 0; i < values.length; i++) largest = Math.max(largest, Math.abs(values[i]));
  return largest;
}

/** Solves A·x = b with an approximate inverse, and corrects x for as long as that helps. */
export function solveRefined(a: Compressed, inverse: (b: Float64Array) => Float64Array, b: Float64Array): Float64Array {
  const x = inverse(b);
  const residual = new Float64Array(b.length);
  let lastError = Infinity;
  let lastCorrection = largestOf(x);
  for (let step = 0; step < MAX_STEPS; step++) {
    const error = backwardError(a, x, b, residual);
    if (!(error > GOOD_ENOUGH)) break;
    const correction = inverse(residual);
    const size = largestOf(correction);
    // An element of x that should be zero keeps the backward error near 1 while the rest still converges.
    const isConverging = size < lastCorrection / 2 && lastCorrection > Number.EPSILON * largestOf(x);
    if (!isConverging && error > lastError / 2) break;
    for (let i = 0; i < x.length; i++) x[i] += correction[i];
    lastError = error;
    lastCorrection = size;
  }
  return x;
}
