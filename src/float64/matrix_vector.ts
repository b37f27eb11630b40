import { dgemv, dger } from "../blas/mod.ts";

/** y ← alpha·A·x + beta·y for a row-major m×n A: `dgemv` without a transpose. */
export function gemvN(
  m: number,
  n: number,
  alpha: number,
  a: Float64Array,
  lda: number,
  x: Float64Array,
  incX: number,
  beta: number,
  y: Float64Array,
  incY: number,
): void {
  dgemv("N", m, n, alpha, a, lda, x, incX, beta, y, incY);
}

/** y ← alpha·Aᵀ·x + beta·y for a row-major m×n A: `dgemv` with a transpose. */
export function gemvT(
  m: number,
  n: number,
  alpha: number,
  a: Float64Array,
  lda: number,
  x: Float64Array,
  incX: number,
  beta: number,
  y: Float64Array,
  incY: number,
): void {
  dgemv("T", m, n, alpha, a, lda, x, incX, beta, y, incY);
}

/** A ← alpha·x·yᵀ + A for a row-major m×n A: the same as `dger`. */
export function ger(
  m: number,
  n: number,
  alpha: number,
  x: Float64Array,
  incX: number,
  y: Float64Array,
  incY: number,
  a: Float64Array,
  lda: number,
): void {
  dger(m, n, alpha, x, incX, y, incY, a, lda);
}
