// Matrix–vector loops over `count` lines of `length` contiguous elements, `lda` apart. A line is a row of a row-major
// matrix or a column of a column-major one, so the same loops serve both.

import { stridedAxpy, stridedDot } from "./level1.ts";

/** yⱼ += alpha·(lineⱼ · x). */
export function dotLines(
  count: number,
  length: number,
  alpha: number,
  a: Float64Array,
  ia: number,
  lda: number,
  x: Float64Array,
  ix: number,
  incX: number,
  y: Float64Array,
  iy: number,
  incY: number,
): void {
  for (; count >= 4; count -= 4, ia += 4 * lda, iy += 4 * incY) {
    let s0 = 0, s1 = 0, s2 = 0, s3 = 0;
    for (let p = ia, q = ix, end = ia + length; p < end; p++, q += incX) {
      const value = x[q];
      s0 += a[p] * value;
      s1 += a[p + lda] * value;
      s2 += a[p + 2 * lda] * value;
      s3 += a[p + 3 * lda] * value;
    }
    y[iy] += alpha * s0;
    y[iy + incY] += alpha * s1;
    y[iy + 2 * incY] += alpha * s2;
    y[iy + 3 * incY] += alpha * s3;
  }
  for (; count > 0; count--, ia += lda, iy += incY) y[iy] += alpha * stridedDot(length, a, ia, 1, x, ix, incX);
}

/** y += alpha·Σ xⱼ·lineⱼ. */
export function sumLines(
  count: number,
  length: number,
  alpha: number,
  a: Float64Array,
  ia: number,
  lda: number,
  x: Float64Array,
  ix: number,
  incX: number,
  y: Float64Array,
  iy: number,
  incY: number,
): void {
  for (; count >= 4; count -= 4, ia += 4 * lda, ix += 4 * incX) {
    const x0 = alpha * x[ix], x1 = alpha * x[ix + incX], x2 = alpha * x[ix + 2 * incX], x3 = alpha * x[ix + 3 * incX];
    for (let p = ia, q = iy, end = ia + length; p < end; p++, q += incY) {
      y[q] += (x0 * a[p] + x1 * a[p + lda]) + (x2 * a[p + 2 * lda] + x3 * a[p + 3 * lda]);
    }
  }
  for (; count > 0; count--, ia += lda, ix += incX) stridedAxpy(length, alpha * x[ix], a, ia, 1, y, iy, incY);
}

/** y += alpha·A·x for a symmetric A, of which line j holds elements j… when `fromDiagonal`, and otherwise 0…j. */
export function symmetricLines(
  fromDiagonal: boolean,
  n: number,
  alpha: number,
  a: Float64Array,
  ia: number,
  lda: number,
  x: Float64Array,
  ix: number,
  incX: number,
  y: Float64Array,
  iy: number,
  incY: number,
): void {
  for (let j = 0; j < n; j++, ia += lda) {
    const xj = x[ix + j * incX], factor = alpha * xj, start = fromDiagonal ? j + 1 : 0, end = fromDiagonal ? n : j;
    let sum = a[ia + j] * xj;
    for (let i = start, p = ix + i * incX, q = iy + i * incY; i < end; i++, p += incX, q += incY) {
      const value = a[ia + i];
      sum += value * x[p];
      y[q] += factor * value;
    }
    y[iy + j * incY] += alpha * sum;
  }
}

/**
 * x ← L⁻¹·x or x ← L·x for the lower triangle L(i, k) = t[it + i·tRow + k·tColumn].
 * Signed strides reduce every triangle and transpose to this.
 */
export function stridedTriangular(
  solve: boolean,
  unit: boolean,
  n: number,
  t: Float64Array,
  it: number,
  tRow: number,
  tColumn: number,
  x: Float64Array,
  ix: number,
  incX: number,
): void {
  for (let step = 0; step < n; step++) {
    const i = solve ? step : n - 1 - step, row = it + i * tRow, p = ix + i * incX;
    const sum = stridedDot(i, t, row, tColumn, x, ix, incX), diagonal = unit ? 1 : t[row + i * tColumn];
    x[p] = solve ? (x[p] - sum) / diagonal : diagonal * x[p] + sum;
  }
}
