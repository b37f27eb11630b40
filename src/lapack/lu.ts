import { type Block, footprint, withWorkspace } from "../backend/mod.ts";
import { checkDistinct, checkIndexBuffer, isTransposed, type Transpose } from "../core/mod.ts";
import { factorLu, invertLu, solveLu, solveLuTransposed } from "../dense/mod.ts";
import { checkedMatrix, checkedSides, loadPivots, storePivots } from "./_arguments.ts";

/**
 * Factorises an m×n matrix as A = P·L·U with partial pivoting. On return `a` holds U, and L without its unit diagonal;
 * step k swapped row k + 1 with row `ipiv[k]`, counting rows from 1.
 *
 * @returns 0, or the 1-based position of the first zero on U's diagonal. The factorisation is complete either way.
 */
export function dgetrf(m: number, n: number, a: Float64Array, lda: number, ipiv: Int32Array): number {
  const matrix = checkedMatrix("dgetrf", m, n, a, lda);
  const k = Math.min(m, n);
  checkIndexBuffer("dgetrf", "ipiv", ipiv, k);
  if (k === 0) return 0;
  return withWorkspace("dgetrf", m * n * k, footprint(m, n) + k, (ws) => {
    const lu = ws.copyOf(matrix);
    const pivots = ws.vector(k);
    const info = factorLu(ws, lu, pivots);
    matrix.assign(lu);
    storePivots(pivots, ipiv);
    return info;
  });
}

/** The 1-based position of the first zero on the diagonal, or 0. */
function firstZeroPivot(lu: Block): number {
  for (let i = 0; i < lu.rows; i++) if (lu.get(i, i) === 0) return i + 1;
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
  const factors = checkedMatrix("dgetrs", n, n, a, lda);
  const sides = checkedSides("dgetrs", n, nrhs, b, ldb);
  if (n === 0) return 0;
  return withWorkspace("dgetrs", 2 * n * n * nrhs, footprint(n, n) + footprint(n, nrhs) + n, (ws) => {
    const pivots = loadPivots("dgetrs", ws, n, ipiv);
    const info = firstZeroPivot(factors);
    if (info) return info;
    const solve = transposed ? solveLuTransposed : solveLu;
    const x = ws.copyOf(sides);
    solve(ws, ws.copyInLayout(factors), pivots, x);
    sides.assign(x);
    return 0;
  });
}

/**
 * Overwrites the output of {@linkcode dgetrf} with A⁻¹.
 *
 * @returns 0, or the 1-based position of the first zero pivot, in which case `a` is unchanged.
 */
export function dgetri(n: number, a: Float64Array, lda: number, ipiv: Int32Array): number {
  const factors = checkedMatrix("dgetri", n, n, a, lda);
  return withWorkspace("dgetri", 2 * n ** 3, 2 * footprint(n, n) + n, (ws) => {
    const pivots = loadPivots("dgetri", ws, n, ipiv);
    const info = firstZeroPivot(factors);
    if (info) return info;
    const inverse = ws.matrix(n, n);
    invertLu(ws, ws.copyOf(factors), pivots, inverse);
    factors.assign(inverse);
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
  const matrix = checkedMatrix("dgesv", n, n, a, lda);
  const sides = checkedSides("dgesv", n, nrhs, b, ldb);
  checkIndexBuffer("dgesv", "ipiv", ipiv, n);
  checkDistinct("dgesv", "b", b, a);
  if (n === 0) return 0;
  return withWorkspace("dgesv", n * n * (n + 2 * nrhs), footprint(n, n) + footprint(n, nrhs) + n, (ws) => {
    const lu = ws.copyOf(matrix);
    const pivots = ws.vector(n);
    const info = factorLu(ws, lu, pivots);
    if (info === 0) {
      const x = ws.copyOf(sides);
      solveLu(ws, lu, pivots, x);
      sides.assign(x);
    }
    matrix.assign(lu);
    storePivots(pivots, ipiv);
    return info;
  });
}
