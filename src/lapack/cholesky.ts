// A row-major triangle is the opposite triangle in column-major order, and the factors are each other's transposes.

import { footprint, leading, withWorkspace } from "../backend/mod.ts";
import { isUpper, type Uplo } from "../core/mod.ts";
import { potrf, potrs } from "../dense/mod.ts";
import { checkMatrix, checkSystem } from "./_arguments.ts";

/**
 * Factorises a symmetric positive definite matrix as A = Uᵀ·U ("U") or L·Lᵀ ("L"), reading and overwriting that triangle.
 *
 * @returns 0, or the order of the first leading minor that is not positive.
 */
export function dpotrf(uplo: Uplo, n: number, a: Float64Array, lda: number): number {
  const upper = isUpper("dpotrf", uplo);
  checkMatrix("dpotrf", n, n, a, lda);
  return withWorkspace("dpotrf", n ** 3 / 3, footprint(n, n), (ws) => {
    const factor = ws.loadTransposed(n, n, a, lda);
    const info = potrf(ws, !upper, n, factor, leading(n));
    ws.storeTransposed(n, n, factor, leading(n), a, lda);
    return info;
  });
}

/**
 * Solves A·X = B from the output of {@linkcode dpotrf}, overwriting the n×nrhs `b` with X.
 *
 * @returns 0.
 */
export function dpotrs(
  uplo: Uplo,
  n: number,
  nrhs: number,
  a: Float64Array,
  lda: number,
  b: Float64Array,
  ldb: number,
): number {
  const upper = isUpper("dpotrs", uplo);
  checkSystem("dpotrs", n, nrhs, a, lda, b, ldb);
  if (n === 0) return 0;
  return withWorkspace("dpotrs", 2 * n * n * nrhs, footprint(n, n) + footprint(n, nrhs), (ws) => {
    const x = ws.load(n, nrhs, b, ldb), ld = leading(n);
    potrs(ws, !upper, n, nrhs, ws.loadTransposed(n, n, a, lda), ld, x, ld);
    ws.store(n, nrhs, x, ld, b, ldb);
    return 0;
  });
}
