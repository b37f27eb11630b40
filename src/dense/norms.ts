// Norms of `count` lines of `length` elements, `lda` apart: the rows of a row-major matrix or the columns of a
// column-major one. NaN propagates.

import { stridedAsum, stridedMaxAbs, stridedNrm2 } from "../backend/mod.ts";

/** The largest magnitude. */
export function maxAbs(count: number, length: number, a: Float64Array, at: number, lda: number): number {
  let largest = 0;
  for (let j = 0; j < count; j++) largest = Math.max(largest, stridedMaxAbs(length, a, at + j * lda, 1));
  return largest;
}

/** The largest sum of magnitudes along a line. */
export function maxSumAlong(count: number, length: number, a: Float64Array, at: number, lda: number): number {
  let largest = 0;
  for (let j = 0; j < count; j++) largest = Math.max(largest, stridedAsum(length, a, at + j * lda, 1));
  return largest;
}

/** The largest sum of magnitudes across the lines. */
export function maxSumAcross(count: number, length: number, a: Float64Array, at: number, lda: number): number {
  if (count === 0) return 0;
  const sums = new Float64Array(length);
  for (let j = 0; j < count; j++, at += lda) for (let i = 0; i < length; i++) sums[i] += Math.abs(a[at + i]);
  return stridedMaxAbs(length, sums, 0, 1);
}

/** The Frobenius norm, without overflow or underflow. */
export function frobenius(count: number, length: number, a: Float64Array, at: number, lda: number): number {
  if (length === 0) return 0;
  const norms = new Float64Array(count).map((_, j) => stridedNrm2(length, a, at + j * lda, 1));
  return stridedNrm2(count, norms, 0, 1);
}
