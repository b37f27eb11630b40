import { stridedSwap, type Workspace } from "../backend/mod.ts";

/** Panels up to this wide are factorised a column at a time. */
const PANEL = 10;
const SYSTEM_PANEL = 40;

/** Toledo's recursive LU (SIAM J. Matrix Anal. Appl. 18, 1997), which leaves nearly all the work to large products. */
function factorRecursively(ws: Workspace, m: number, n: number, a: number, lda: number, pivots: number): number {
  if (ws.lapack && n <= SYSTEM_PANEL && n <= m) return ws.lapack.factorPanel(m, n, a, lda, pivots);
  if (n <= m && (n <= PANEL || m * n <= ws.unblockedOrder ** 2)) return ws.luPanel(m, n, a, lda, pivots);
  const k = Math.min(m, n);
  const left = n > m ? m : k > 40 ? Math.round(k / 40) * 20 : k > 20 ? 20 : PANEL;
  const right = a + left * lda;
  const info = factorRecursively(ws, m, left, a, lda, pivots);
  ws.swapRows(n - left, right, lda, 0, left, pivots);
  ws.trsm(true, false, false, true, left, n - left, a, lda, right, lda);
  if (left === m) return info;
  ws.gemm(false, false, m - left, n - left, left, -1, a + left, lda, right, lda, 1, right + left, lda);
  const laterInfo = factorRecursively(ws, m - left, n - left, right + left, lda, pivots + left);
  for (let i = left; i < k; i++) ws.heap[pivots + i] += left;
  ws.swapRows(left, a, lda, left, k, pivots);
  return info || (laterInfo && laterInfo + left);
}

/**
 * P·A = L·U with partial pivoting, in place. Step i swapped rows i and `heap[pivots + i]`.
 * Returns 0, or the 1-based position of the first zero pivot.
 */
export function getrf(ws: Workspace, m: number, n: number, a: number, lda: number, pivots: number): number {
  // Never the system's: multithreaded OpenBLAS dgetrf takes over 3 MiB of stack, and so crashes any thread that has 2 MiB,
  // such as those of `deno test`.
  return m === 0 || n === 0 ? 0 : factorRecursively(ws, m, n, a, lda, pivots);
}

/** B ← op(A)⁻¹·B from the output of `getrf`. */
export function getrs(
  ws: Workspace,
  trans: boolean,
  n: number,
  nrhs: number,
  a: number,
  lda: number,
  pivots: number,
  b: number,
  ldb: number,
): void {
  if (!trans) ws.swapRows(nrhs, b, ldb, 0, n, pivots);
  ws.trsm(true, trans, trans, !trans, n, nrhs, a, lda, b, ldb);
  ws.trsm(true, !trans, trans, trans, n, nrhs, a, lda, b, ldb);
  if (!trans) return;
  const { heap } = ws;
  for (let i = n - 1; i >= 0; i--) stridedSwap(nrhs, heap, b + i, ldb, heap, b + (heap[pivots + i] | 0), ldb);
}

/** X ← U⁻¹, where X starts as the identity. Each half solves X·U = I, which keeps the left residual small. */
function invertUpper(ws: Workspace, n: number, u: number, ldu: number, x: number, ldx: number): void {
  if (n <= 32) return ws.trsm(false, true, false, false, n, n, u, ldu, x, ldx);
  const half = n >> 1, rest = n - half, corner = x + half * ldx, lastU = u + half * (ldu + 1);
  invertUpper(ws, half, u, ldu, x, ldx);
  ws.copy(half, rest, u + half * ldu, ldu, corner, ldx);
  for (let j = 0; j < rest; j++) ws.scal(half, -1, corner + j * ldx);
  ws.trmm(true, true, false, false, half, rest, x, ldx, corner, ldx);
  ws.trsm(false, true, false, false, half, rest, lastU, ldu, corner, ldx);
  invertUpper(ws, rest, lastU, ldu, corner + half, ldx);
}

/** X ← A⁻¹ from the output of `getrf`, which must have no zero pivot. */
export function getri(ws: Workspace, n: number, a: number, lda: number, pivots: number, x: number, ldx: number): void {
  const { heap } = ws;
  ws.clear(n, n, x, ldx, 1);
  invertUpper(ws, n, a, lda, x, ldx);
  ws.trsm(false, false, false, true, n, n, a, lda, x, ldx);
  for (let j = n - 1; j >= 0; j--) {
    const other = heap[pivots + j];
    if (other !== j) stridedSwap(n, heap, x + j * ldx, 1, heap, x + other * ldx, 1);
  }
}
