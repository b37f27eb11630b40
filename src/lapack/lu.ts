import { footprint, leading, withWorkspace } from "../backend/mod.ts";
import { checkDistinct, checkIndexBuffer, isTransposed, type Transpose } from "../core/mod.ts";
import { getrf, getri, getrs } from "../dense/mod.ts";
import { checkMatrix, checkSystem, loadPivots, storePivots } from "./_arguments.ts";

/**
 * Factorises an m×n matrix as A = P·L·U with partial pivoting. On return `a` holds U, and L without its unit diagonal;
 * step k swapped row k + 1 with row `ipiv[k]`, counting rows from 1.
 *
 * @returns 0, or the 1-based position of the first zero on U's diagonal. The factorisation is complete either way.
 */
export function dgetrf(m: number, n: number, a: Float64Array, lda: number, ipiv: Int32Array): number {
  checkMatrix("dgetrf", m, n, a, lda);
  const k = Math.min(m, n);
  checkIndexBuffer("dgetrf", "ipiv", ipiv, k);
  if (k === 0) return 0;
  return withWorkspace("dgetrf", m * n * k, footprint(m, n) + k, (ws) => {
    const lu = ws.load(m, n, a, lda), pivots = ws.alloc(k);
    const info = getrf(ws, m, n, lu, leading(m), pivots);
    ws.store(m, n, lu, leading(m), a, lda);
    storePivots(ws, k, pivots, ipiv);
    return info;
  });
}

/** The 1-based position of the first zero on the diagonal, or 0. */
function firstZeroPivot(n: number, a: Float64Array, lda: number): number {
  for (let i = 0; i < n; i++) if (a[i * (lda + 1)] === 0) return i + 1;
  return 0;
}

/**
 * Solves op(A)·X = B from the output of {@linkcode dgetrf}, overwriting the n×nrhs `b` with X.
 *
 * @returns 0, or the 1-based position of the first zero pivot, in which case `b` is unchanged.
 */
export function dgetrs(
  trans: Transpose,
  n: number,
  nrhs: number,
  a: Float64Array,
  lda: number,
  ipiv: Int32Array,
  b: Float64Array,
  ldb: number,
): number {
  const transposed = isTransposed("dgetrs", "trans", trans);
  checkSystem("dgetrs", n, nrhs, a, lda, b, ldb);
  if (n === 0) return 0;
  return withWorkspace("dgetrs", 2 * n * n * nrhs, footprint(n, n) + footprint(n, nrhs) + n, (ws) => {
    const pivots = loadPivots("dgetrs", ws, n, ipiv), info = firstZeroPivot(n, a, lda), ld = leading(n);
    if (info) return info;
    const x = ws.load(n, nrhs, b, ldb);
    getrs(ws, transposed, n, nrhs, ws.load(n, n, a, lda), ld, pivots, x, ld);
    ws.store(n, nrhs, x, ld, b, ldb);
    return 0;
  });
}

/**
 * Overwrites the output of {@linkcode dgetrf} with A⁻¹.
 *
 * @returns 0, or the 1-based position of the first zero pivot, in which case `a` is unchanged.
 */
export function dgetri(n: number, a: Float64Array, lda: number, ipiv: Int32Array): number {
  checkMatrix("dgetri", n, n, a, lda);
  return withWorkspace("dgetri", 2 * n ** 3, 2 * footprint(n, n) + n, (ws) => {
    const pivots = loadPivots("dgetri", ws, n, ipiv), info = firstZeroPivot(n, a, lda), ld = leading(n);
    if (info) return info;
    const inverse = ws.alloc(ld * n);
    getri(ws, n, ws.load(n, n, a, lda), ld, pivots, inverse, ld);
    ws.store(n, n, inverse, ld, a, lda);
    return 0;
  });
}

/**
 * Solves A·X = B, overwriting `a` and `ipiv` as {@linkcode dgetrf} does and the n×nrhs `b` with X.
 *
 * @returns 0, or the 1-based position of the first zero pivot, in which case `b` is unchanged.
 */
export function dgesv(
  n: number,
  nrhs: number,
  a: Float64Array,
  lda: number,
  ipiv: Int32Array,
  b: Float64Array,
  ldb: number,
): number {
  checkSystem("dgesv", n, nrhs, a, lda, b, ldb);
  checkIndexBuffer("dgesv", "ipiv", ipiv, n);
  checkDistinct("dgesv", "b", b, a);
  if (n === 0) return 0;
  return withWorkspace("dgesv", n * n * (n + 2 * nrhs), footprint(n, n) + footprint(n, nrhs) + n, (ws) => {
    const lu = ws.load(n, n, a, lda), pivots = ws.alloc(n), ld = leading(n);
    const info = getrf(ws, n, n, lu, ld, pivots);
    if (info === 0) {
      const x = ws.load(n, nrhs, b, ldb);
      getrs(ws, false, n, nrhs, lu, ld, pivots, x, ld);
      ws.store(n, nrhs, x, ld, b, ldb);
    }
    ws.store(n, n, lu, ld, a, lda);
    storePivots(ws, n, pivots, ipiv);
    return info;
  });
}
