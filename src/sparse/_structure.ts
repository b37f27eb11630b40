// Checks of shapes, indices and compressed rows.

import { ArgumentError, badArgument, checkInteger, checkLength, isArrayLike, MAX_ELEMENTS } from "../core/mod.ts";
import type { Compressed } from "./_compressed.ts";

/** The most rows or columns. Even an empty matrix needs a few integers for each. */
const MAX_ORDER = 2 ** 27;

/** Requires a shape that a sparse matrix can have. */
export function checkShape(caller: string, rows: number, cols: number): void {
  checkInteger(caller, "rows", rows, 0, MAX_ORDER);
  checkInteger(caller, "cols", cols, 0, MAX_ORDER);
}

/** Validated integers from 0 to `max`, for reading only: they may be the user's own array. */
export function asIndices(caller: string, name: string, indices: ArrayLike<number>, max: number): Int32Array {
  if (!isArrayLike(indices)) throw badArgument(caller, name, "an array of integers", indices);
  checkInteger(caller, `the length of ${name}`, indices.length, 0, MAX_ELEMENTS);
  for (let p = 0; p < indices.length; p++) {
    const index = indices[p];
    const isValid = Number.isInteger(index) && index >= 0 && index <= max;
    if (!isValid) checkInteger(caller, `${name}[${p}]`, index, 0, max);
  }
  return indices instanceof Int32Array ? indices : new Int32Array(indices);
}

/** Requires rows that cover the entries in order, each with ascending columns. */
export function checkStructure(caller: string, { rows, cols, rowStarts, columnIndices, values }: Compressed): void {
  checkLength(caller, "rowStarts", rowStarts, rows + 1);
  checkLength(caller, "values", values, columnIndices.length);
  if (rowStarts[0] !== 0) throw badArgument(caller, "rowStarts[0]", "0", rowStarts[0]);
  if (rowStarts[rows] !== values.length) {
    throw badArgument(caller, `rowStarts[${rows}]`, `the number of entries (${values.length})`, rowStarts[rows]);
  }
  for (let i = 0; i < rows; i++) {
    const end = rowStarts[i + 1];
    if (end < rowStarts[i] || end > values.length) {
      checkInteger(caller, `rowStarts[${i + 1}]`, end, rowStarts[i], values.length);
    }
    let previous = -1;
    for (let p = rowStarts[i]; p < end; p++) {
      const j = columnIndices[p];
      if (j < 0 || j >= cols) checkInteger(caller, `columnIndices[${p}]`, j, 0, cols - 1);
      if (j <= previous) {
        throw new ArgumentError(
          `${caller}: the columns of a row must ascend, but row ${i} has ${j} after ${previous}; ` +
            "SparseMatrix.fromTriplets takes entries in any order",
        );
      }
      previous = j;
    }
  }
}
