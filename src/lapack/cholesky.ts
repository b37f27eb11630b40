import { footprint, withWorkspace } from "../backend/mod.ts";
import { isUpper, type Uplo } from "../core/mod.ts";
import { factorCholesky, solveCholesky } from "../dense/mod.ts";
import { checkedMatrix, checkedSides } from "./_arguments.ts";

/**
 * Factorises a symmetric positive definite matrix as A = Uᵀ·U ("U") or L·Lᵀ ("L"), reading and overwriting that triangle.
 *
 * @returns 0, or the order of the first leading minor that is not positive.
 */
export function dpotrf(uplo: Uplo, n: number, a: Float64Array, lda: number): number {
  const upper = isUpper("dpotrf", uplo);
  const matrix = checkedMatrix("dpotrf", n, n, a, lda);
  return withWorkspace("dpotrf", n ** 3 / 3, footprint(n, n), (ws) => {
    const factor = ws.copyInLayout(matrix);
    const info = factorCholesky(ws, upper ? factor.transposed : factor);
    matrix.assign(factor);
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
  const factor = checkedMatrix("dpotrs", n, n, a, lda);
  const sides = checkedSides("dpotrs", n, nrhs, b, ldb);
  if (n === 0) return 0;
  return withWorkspace("dpotrs", 2 * n * n * nrhs, footprint(n, n) + footprint(n, nrhs), (ws) => {
    const x = ws.copyOf(sides);
    solveCholesky(ws, ws.copyInLayout(upper ? factor.transposed : factor), x);
    sides.assign(x);
    return 0;
  });
}
