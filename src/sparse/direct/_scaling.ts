// Scalings of rows and columns, by powers of two so that they change no digit.

import { normalisingScale } from "../../dense/mod.ts";
import type { Compressed } from "../_compressed.ts";

/** The diagonals R and C of R·A·C. */
export interface Scales {
  rows: Float64Array;
  columns: Float64Array;
}

const MAX_SWEEPS = 30;

/** Balancing ends when the rows sum to 1 and no column's sum is further from 1 than this factor. */
const MAX_IMBALANCE = 2;

/** value·r·c, where either of the partial products may be out of range although the whole is not. */
function timesBoth(value: number, r: number, c: number): number {
  const both = r * c;
  return both > 1e-300 && both < 1e300 ? value * both : value * r * c;
}

/** R·A·C. */
export function scaled(a: Compressed, scales: Scales): Compressed {
  const { rows, cols, rowStarts, columnIndices } = a;
  const values = new Float64Array(a.values.length);
  for (let i = 0; i < rows; i++) {
    for (let p = rowStarts[i]; p < rowStarts[i + 1]; p++) {
      values[p] = timesBoth(a.values[p], scales.rows[i], scales.columns[columnIndices[p]]);
    }
  }
  return { rows, cols, rowStarts, columnIndices, values };
}

/** A scale divided by a sum of magnitudes, kept finite and positive. */
function divided(scale: number, sum: number): number {
  return Math.min(Math.max(scale / Math.min(sum, Number.MAX_VALUE), 2 ** -1022), 2 ** 1022);
}

/** Makes each row's magnitudes sum to 1, and returns the sums of the columns. */
function normaliseRows({ rows, rowStarts, columnIndices, values }: Compressed, scales: Scales): Float64Array {
  const columnSums = new Float64Array(rows);
  const magnitude = (i: number, p: number): number =>
    timesBoth(Math.abs(values[p]), scales.rows[i], scales.columns[columnIndices[p]]);
  for (let i = 0; i < rows; i++) {
    let sum = 0;
    for (let p = rowStarts[i]; p < rowStarts[i + 1]; p++) sum += magnitude(i, p);
    scales.rows[i] = divided(scales.rows[i], sum);
    for (let p = rowStarts[i]; p < rowStarts[i + 1]; p++) columnSums[columnIndices[p]] += magnitude(i, p);
  }
  return columnSums;
}

/**
 * Scales rows and columns in turn, from `start`, until the magnitudes in each sum to about 1 (Sinkhorn and Knopp, 1967).
 * Sums, unlike maxima, shrink a dense row, whose entries would otherwise make every pivot look small.
 */
export function balance(a: Compressed, start?: Scales): Scales & { isBalanced: boolean } {
  const rows = start?.rows.slice() ?? new Float64Array(a.rows).fill(1);
  const columns = start?.columns.slice() ?? new Float64Array(a.rows).fill(1);
  let isBalanced = false;
  for (let sweep = 0; sweep < MAX_SWEEPS; sweep++) {
    const columnSums = normaliseRows(a, { rows, columns });
    isBalanced = columnSums.every((sum) => sum <= MAX_IMBALANCE && sum >= 1 / MAX_IMBALANCE);
    if (isBalanced) break;
    columnSums.forEach((sum, j) => columns[j] = divided(columns[j], sum));
  }
  const toPowerOfTwo = (scale: number): number => 1 / normalisingScale(scale);
  return { rows: rows.map(toPowerOfTwo), columns: columns.map(toPowerOfTwo), isBalanced };
}
