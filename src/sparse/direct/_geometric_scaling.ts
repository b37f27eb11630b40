// The scaling that brings the logarithms of the entries nearest to zero in the least-squares sense (Curtis and Reid,
// 1972). Unlike sums and maxima it is linear in the logarithms, so it takes out any change of units, however large.

import { ddot } from "../../blas/mod.ts";
import type { Compressed } from "../_compressed.ts";

/**
 * Each step reaches one link further. Stopping at these bounds leaves alone the steady drift along a one-sided flow, whose
 * exact scaling would be out of range.
 */
const MAX_STEPS = 200;
const MAX_EXPONENT = 600;

/** An entry this many bits below the largest of its row, once scaled, is left out of the next fit, which it would sway. */
const OUTLIER_BITS = 20;
const MAX_FITS = 3;

/** The mean square, in bits, of the corrections that are too small to matter. */
const NEGLIGIBLE = 1e-10;

/** For each column, the sum over its nonzero entries of `term` less the mean of `term` in the entry's row. */
function sumDeviations(a: Compressed, term: (place: number) => number): Float64Array {
  const { rows, rowStarts, columnIndices, values } = a;
  const sums = new Float64Array(a.cols);
  for (let i = 0; i < rows; i++) {
    let total = 0;
    let count = 0;
    for (let p = rowStarts[i]; p < rowStarts[i + 1]; p++) {
      if (values[p] === 0) continue;
      total += term(p);
      count++;
    }
    const mean = total / count;
    for (let p = rowStarts[i]; p < rowStarts[i + 1]; p++) if (values[p] !== 0) sums[columnIndices[p]] += term(p) - mean;
  }
  return sums;
}

/** Conjugate gradients on the exponents of the columns, with those of the rows eliminated. */
function fitExponents(a: Compressed, start: Float64Array): Float64Array {
  const { cols: n, columnIndices, values } = a;
  const counts = new Float64Array(n);
  for (let p = 0; p < values.length; p++) if (values[p] !== 0) counts[columnIndices[p]]++;
  const exponents = start.slice();
  const residual = sumDeviations(a, (p) => -Math.log2(Math.abs(values[p])) - start[columnIndices[p]]);
  const direction = new Float64Array(n);
  let lastWeight = Infinity;
  for (let step = 0; step < MAX_STEPS; step++) {
    const correction = residual.map((value, j) => value / Math.max(1, counts[j]));
    const weight = ddot(n, residual, 1, correction, 1);
    if (weight <= NEGLIGIBLE * n || exponents.some((exponent) => Math.abs(exponent) > MAX_EXPONENT)) break;
    for (let j = 0; j < n; j++) direction[j] = correction[j] + weight / lastWeight * direction[j];
    const image = sumDeviations(a, (p) => direction[columnIndices[p]]);
    const length = weight / ddot(n, direction, 1, image, 1);
    for (let j = 0; j < n; j++) {
      exponents[j] += length * direction[j];
      residual[j] -= length * image[j];
    }
    lastWeight = weight;
  }
  return exponents;
}

/** Zeroes the outliers, and says whether there were any. */
function dropOutliers({ rows, rowStarts, columnIndices, values }: Compressed, exponents: Float64Array): boolean {
  const bits = values.map((value, p) => Math.log2(Math.abs(value)) + exponents[columnIndices[p]]);
  let hasDropped = false;
  for (let i = 0; i < rows; i++) {
    let largest = -Infinity;
    for (let p = rowStarts[i]; p < rowStarts[i + 1]; p++) largest = Math.max(largest, bits[p]);
    for (let p = rowStarts[i]; p < rowStarts[i + 1]; p++) {
      if (values[p] === 0 || bits[p] > largest - OUTLIER_BITS) continue;
      values[p] = 0;
      hasDropped = true;
    }
  }
  return hasDropped;
}

/** The base-2 logarithms of the columns' scales. */
export function geometricExponents(a: Compressed): Float64Array {
  const fitted = { ...a, values: a.values.slice() };
  let exponents = fitExponents(fitted, new Float64Array(a.cols));
  for (let fits = 1; fits < MAX_FITS && dropOutliers(fitted, exponents); fits++) {
    exponents = fitExponents(fitted, exponents);
  }
  return exponents;
}
