// Iterative refinement in working precision, which makes the backward error small entry by entry (Skeel, 1980; Arioli,
// Demmel and Duff, 1989).

import { largestMagnitude } from "../../backend/mod.ts";
import { ConvergenceError } from "../../core/mod.ts";
import type { Compressed } from "../_compressed.ts";
import type { Inverse } from "./_inverse.ts";

/** A few roundings in the residual itself put anything much smaller out of reach. */
const GOOD_ENOUGH = 16 * Number.EPSILON;

/** The rounding of the longest row's residual stays well below this. Factors that leave more have failed. */
const MAX_ERROR = 1e-11;
const MAX_STEPS = 30;

/** Smaller numbers have no relative accuracy to ask for. */
const MIN_NORMAL = 2 ** -1022;

/** The least changes of A and b that would make x exact. */
interface BackwardErrors {
  /** Relative to each entry. It stays near 1 when an element of x that should be zero is not. */
  byEntry: number;
  /** Relative to each row. */
  byRow: number;
}

/** Writes b − A·x, and measures it. */
function measureResidual(a: Compressed, x: Float64Array, b: Float64Array, residual: Float64Array): BackwardErrors {
  const { rows, rowStarts, columnIndices, values } = a;
  const largest = Math.max(largestMagnitude(x), MIN_NORMAL);
  let byEntry = 0;
  let byRow = 0;
  for (let i = 0; i < rows; i++) {
    let rest = b[i];
    let terms = Math.abs(rest);
    let rowSize = 0;
    for (let p = rowStarts[i]; p < rowStarts[i + 1]; p++) {
      const term = values[p] * x[columnIndices[p]];
      rest -= term;
      terms += Math.abs(term);
      rowSize += Math.abs(values[p]);
    }
    residual[i] = rest;
    if (rest === 0) continue;
    byEntry = Math.max(byEntry, Math.abs(rest) / terms);
    byRow = Math.max(byRow, Math.abs(rest) / (rowSize * largest + Math.abs(b[i]) + MIN_NORMAL));
  }
  return { byEntry, byRow };
}

/** Solves A·x = b with an approximate inverse, and corrects x for as long as that helps. An overflow is left to show. */
export function solveRefined(
  caller: string,
  a: Compressed,
  inverse: Inverse,
  b: Float64Array,
): Float64Array {
  const x = new Float64Array(b.length);
  const residual = new Float64Array(b.length);
  const correction = new Float64Array(b.length);
  inverse.apply(b, x);
  let last: BackwardErrors = { byEntry: Infinity, byRow: Infinity };
  for (let step = 0;; step++) {
    const errors = measureResidual(a, x, b, residual);
    if (!(errors.byEntry > GOOD_ENOUGH)) return x;
    const isRowImproving = errors.byRow > GOOD_ENOUGH && errors.byRow < last.byRow / 2;
    const isImproving = step < MAX_STEPS && (isRowImproving || errors.byEntry < last.byEntry / 2);
    if (!isImproving && errors.byRow <= MAX_ERROR) return x;
    if (step === MAX_STEPS) {
      throw new ConvergenceError(
        `${caller}: the factors of a grew too large, and leave a backward error of ${errors.byRow.toPrecision(2)}; ` +
          "try another ordering, or gmres",
      );
    }
    inverse.apply(residual, correction);
    for (let i = 0; i < x.length; i++) x[i] += correction[i];
    last = errors;
  }
}
