import type { Compressed } from "./_compressed.ts";

/** Splits a double into two halves whose products are exact (Dekker, 1971). */
const SPLITTER = 2 ** 27 + 1;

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
      const aHigh = SPLITTER * a - (SPLITTER * a - a);
      const bHigh = SPLITTER * b - (SPLITTER * b - b);
      const aLow = a - aHigh;
      const bLow = b - bHigh;
      const product = a * b;
      const next = sum + product;
      const added = next - sum;
      error += aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
      error += sum - (next - added) + (product - added);
      sum = next;
    }
    y[i] = sum + error;
  }
  return y;
}
