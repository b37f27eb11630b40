// Off the native backend these run on the caller's arrays: copying into WebAssembly would cost as much as the arithmetic.

import { Cblas } from "../../ffi/mod.ts";
import {
  dotLines,
  nativeBlas,
  stridedAxpy,
  stridedKeep,
  stridedTriangular,
  sumLines,
  symmetricLines,
  updateLines,
} from "../backend/mod.ts";
import {
  checkDistinct,
  checkMatrixBuffer,
  checkNumber,
  checkSize,
  checkVectorBuffer,
  type Diagonal,
  isTransposed,
  isUnit,
  isUpper,
  type Transpose,
  type Uplo,
} from "../core/mod.ts";

function checkMatrix(caller: string, m: number, n: number, alpha: number, a: Float64Array, lda: number): void {
  checkSize(caller, "n", n);
  checkSize(caller, "m", m);
  checkNumber(caller, "alpha", alpha);
  checkMatrixBuffer(caller, "a", m, n, a, lda);
}

/** y ← alpha·op(A)·x + beta·y for an m×n A. With beta = 0, y need not be initialised. */
export function dgemv(
  trans: Transpose,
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
  const transposed = isTransposed("dgemv", "trans", trans);
  checkMatrix("dgemv", m, n, alpha, a, lda);
  checkNumber("dgemv", "beta", beta);
  const ix = checkVectorBuffer("dgemv", "x", transposed ? m : n, x, incX);
  const iy = checkVectorBuffer("dgemv", "y", transposed ? n : m, y, incY);
  checkDistinct("dgemv", "y", y, a, x);
  stridedKeep(transposed ? n : m, beta, y, iy, incY);
  if (alpha === 0 || m * n === 0) return;
  const native = nativeBlas(2 * m * n);
  if (native) native.cblas_dgemv(Cblas.rowMajor, Cblas.transpose(transposed), m, n, alpha, a, lda, x, incX, 1, y, incY);
  else (transposed ? sumLines : dotLines)(m, n, alpha, a, 0, lda, x, ix, incX, y, iy, incY);
}

/** A ← alpha·x·yᵀ + A for an m×n A. */
export function dger(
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
  checkMatrix("dger", m, n, alpha, a, lda);
  const ix = checkVectorBuffer("dger", "x", m, x, incX), iy = checkVectorBuffer("dger", "y", n, y, incY);
  checkDistinct("dger", "a", a, x, y);
  if (alpha === 0) return;
  const native = nativeBlas(2 * m * n);
  if (native) native.cblas_dger(Cblas.rowMajor, m, n, alpha, x, incX, y, incY, a, lda);
  else updateLines(m, n, alpha, x, ix, incX, y, iy, incY, a, 0, lda);
}

/** y ← alpha·A·x + beta·y for a symmetric A, of which only the `uplo` triangle is read. */
export function dsymv(
  uplo: Uplo,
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
  const upper = isUpper("dsymv", uplo);
  checkMatrix("dsymv", n, n, alpha, a, lda);
  checkNumber("dsymv", "beta", beta);
  const ix = checkVectorBuffer("dsymv", "x", n, x, incX), iy = checkVectorBuffer("dsymv", "y", n, y, incY);
  checkDistinct("dsymv", "y", y, a, x);
  stridedKeep(n, beta, y, iy, incY);
  if (alpha === 0) return;
  const native = nativeBlas(2 * n * n);
  if (native) native.cblas_dsymv(Cblas.rowMajor, Cblas.uplo(upper), n, alpha, a, lda, x, incX, 1, y, incY);
  else symmetricLines(upper, n, alpha, a, 0, lda, x, ix, incX, y, iy, incY);
}

/** One triangle of A += alpha·x·yᵀ. */
function updateTriangle(
  upper: boolean,
  n: number,
  alpha: number,
  x: Float64Array,
  ix: number,
  incX: number,
  y: Float64Array,
  iy: number,
  incY: number,
  a: Float64Array,
  lda: number,
): void {
  for (let i = 0; i < n; i++) {
    const first = upper ? i : 0;
    stridedAxpy(upper ? n - i : i + 1, alpha * x[ix + i * incX], y, iy + first * incY, incY, a, i * lda + first, 1);
  }
}

/** The `uplo` triangle of A ← alpha·x·xᵀ + A. */
export function dsyr(
  uplo: Uplo,
  n: number,
  alpha: number,
  x: Float64Array,
  incX: number,
  a: Float64Array,
  lda: number,
): void {
  const upper = isUpper("dsyr", uplo);
  checkMatrix("dsyr", n, n, alpha, a, lda);
  const ix = checkVectorBuffer("dsyr", "x", n, x, incX);
  checkDistinct("dsyr", "a", a, x);
  if (alpha === 0) return;
  const native = nativeBlas(n * n);
  if (native) native.cblas_dsyr(Cblas.rowMajor, Cblas.uplo(upper), n, alpha, x, incX, a, lda);
  else updateTriangle(upper, n, alpha, x, ix, incX, x, ix, incX, a, lda);
}

/** The `uplo` triangle of A ← alpha·(x·yᵀ + y·xᵀ) + A. */
export function dsyr2(
  uplo: Uplo,
  n: number,
  alpha: number,
  x: Float64Array,
  incX: number,
  y: Float64Array,
  incY: number,
  a: Float64Array,
  lda: number,
): void {
  const upper = isUpper("dsyr2", uplo);
  checkMatrix("dsyr2", n, n, alpha, a, lda);
  const ix = checkVectorBuffer("dsyr2", "x", n, x, incX), iy = checkVectorBuffer("dsyr2", "y", n, y, incY);
  checkDistinct("dsyr2", "a", a, x, y);
  if (alpha === 0) return;
  const native = nativeBlas(2 * n * n);
  if (native) return native.cblas_dsyr2(Cblas.rowMajor, Cblas.uplo(upper), n, alpha, x, incX, y, incY, a, lda);
  updateTriangle(upper, n, alpha, x, ix, incX, y, iy, incY, a, lda);
  updateTriangle(upper, n, alpha, y, iy, incY, x, ix, incX, a, lda);
}

function triangularVector(
  caller: "dtrmv" | "dtrsv",
  uplo: Uplo,
  trans: Transpose,
  diag: Diagonal,
  n: number,
  a: Float64Array,
  lda: number,
  x: Float64Array,
  incX: number,
): void {
  const upper = isUpper(caller, uplo), transposed = isTransposed(caller, "trans", trans), unit = isUnit(caller, diag);
  checkMatrix(caller, n, n, 1, a, lda);
  const ix = checkVectorBuffer(caller, "x", n, x, incX);
  checkDistinct(caller, "x", x, a);
  const native = nativeBlas(n * n);
  if (native) {
    return native[`cblas_${caller}`](
      Cblas.rowMajor,
      Cblas.uplo(upper),
      Cblas.transpose(transposed),
      Cblas.diag(unit),
      n,
      a,
      lda,
      x,
      incX,
    );
  }
  // An upper triangle read from its far corner is a lower one.
  const sign = upper === transposed ? 1 : -1, first = sign > 0 ? 0 : n - 1;
  const row = sign * (transposed ? 1 : lda), column = sign * (transposed ? lda : 1);
  stridedTriangular(caller === "dtrsv", unit, n, a, first * (lda + 1), row, column, x, ix + first * incX, sign * incX);
}

/** x ← op(A)·x for a triangular A. */
export function dtrmv(
  uplo: Uplo,
  trans: Transpose,
  diag: Diagonal,
  n: number,
  a: Float64Array,
  lda: number,
  x: Float64Array,
  incX: number,
): void {
  triangularVector("dtrmv", uplo, trans, diag, n, a, lda, x, incX);
}

/** x ← op(A)⁻¹·x for a triangular A. As in every BLAS, a zero on the diagonal gives Infinity or NaN. */
export function dtrsv(
  uplo: Uplo,
  trans: Transpose,
  diag: Diagonal,
  n: number,
  a: Float64Array,
  lda: number,
  x: Float64Array,
  incX: number,
): void {
  triangularVector("dtrsv", uplo, trans, diag, n, a, lda, x, incX);
}
