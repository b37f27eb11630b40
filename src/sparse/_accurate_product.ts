import { productError, sumError } from "../core/mod.ts";
import type { Compressed } from "./_compressed.ts";

/** A·x as if in twice the precision (Ogita, Rump and Oishi, 2005), so that it is right even for a null vector. */
export function multiplyAccurately(
  { rows, rowStarts, columnIndices, values }: Compressed,
  x: Float64Array,
): Float64Array {
  const y = new Float64Array(rows);
  for (let i = 0; i < rows; i++) {
    let sum = 0;
    let error = 0;
    for (let p = rowStarts[i]; p < rowStarts[i + 1]; p++) {
      const a = values[p];
      const b = x[columnIndices[p]];
      const product = a * b;
      const next = sum + product;
      error += productError(a, b, product);
      error += sumError(sum, product, next);
      sum = next;
    }
    y[i] = sum + error;
  }
  return y;
}
