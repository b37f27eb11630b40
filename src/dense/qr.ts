import { leading, type Workspace } from "../backend/mod.ts";
import { applyBlock, applyReflector, blockSize, makeReflector } from "./reflectors.ts";

/** Whether reflectors are best applied one at a time: to few vectors, or to so few elements that they stay in the cache. */
function isUnblocked(length: number, vectors: number): boolean {
  return vectors <= 24 || length * vectors <= 20_000;
}

/** A = Q·R in place: R on and above the diagonal, and Q as reflectors below it with their factors at `tau`. */
export function geqrf(ws: Workspace, m: number, n: number, a: number, lda: number, tau: number): void {
  const k = Math.min(m, n), step = isUnblocked(m, n) ? 1 : blockSize(k);
  for (let j = 0; j < k; j += step) {
    const width = Math.min(step, k - j), panel = a + j * (lda + 1), rest = panel + width * lda;
    if (step === 1) {
      ws.heap[tau + j] = makeReflector(ws, m - j, panel);
      applyReflector(ws, true, m - j, n - j - 1, panel, ws.heap[tau + j], rest, lda);
    } else {
      geqrf(ws, m - j, width, panel, lda, tau + j);
      applyBlock(ws, true, true, m - j, n - j - width, width, panel, lda, tau + j, rest, lda);
    }
  }
}

/**
 * C ← op(Q)·C on the left or C·op(Q) on the right, for an m×n C and the k reflectors that `geqrf` left at a.
 * With `fromIdentity`, C is known to start as the identity, so reflector j leaves its first j columns alone.
 */
function applyReflectors(
  ws: Workspace,
  left: boolean,
  trans: boolean,
  m: number,
  n: number,
  k: number,
  a: number,
  lda: number,
  tau: number,
  c: number,
  ldc: number,
  fromIdentity: boolean,
): void {
  const step = (left ? isUnblocked(m, n) : isUnblocked(n, m)) ? 1 : blockSize(k), steps = Math.ceil(k / step);
  for (let s = 0; s < steps; s++) {
    const j = step * (left === trans ? s : steps - 1 - s), v = a + j * (lda + 1);
    const firstRow = left ? j : 0, firstColumn = left && !fromIdentity ? 0 : j;
    const rows = m - firstRow, cols = n - firstColumn, block = c + firstRow + firstColumn * ldc;
    if (step === 1) applyReflector(ws, left, rows, cols, v, ws.heap[tau + j], block, ldc);
    else applyBlock(ws, left, trans, rows, cols, Math.min(step, k - j), v, lda, tau + j, block, ldc);
  }
}

/** C ← op(Q)·C on the left or C·op(Q) on the right, for an m×n C and the k reflectors that `geqrf` left at a. */
export function ormqr(
  ws: Workspace,
  left: boolean,
  trans: boolean,
  m: number,
  n: number,
  k: number,
  a: number,
  lda: number,
  tau: number,
  c: number,
  ldc: number,
): void {
  applyReflectors(ws, left, trans, m, n, k, a, lda, tau, c, ldc, false);
}

/** Turns an m×n identity at q into the first n ≥ k columns of the Q of k reflectors. */
export function formQ(
  ws: Workspace,
  m: number,
  n: number,
  k: number,
  a: number,
  lda: number,
  tau: number,
  q: number,
  ldq: number,
): void {
  applyReflectors(ws, true, false, m, n, k, a, lda, tau, q, ldq, true);
}

/** Like `formQ`, in a new matrix with leading dimension `leading(m)`. */
export function orgqr(ws: Workspace, m: number, n: number, k: number, a: number, lda: number, tau: number): number {
  const ldq = leading(m), q = ws.alloc(ldq * n);
  ws.clear(m, n, q, ldq, 1);
  formQ(ws, m, n, k, a, lda, tau, q, ldq);
  return q;
}

/** Copies the n×n triangle R out of the result of `geqrf`, with zeros below it. */
export function copyUpper(ws: Workspace, n: number, a: number, lda: number, r: number, ldr: number): void {
  ws.clear(n, n, r, ldr);
  for (let j = 0; j < n; j++) ws.copy(j + 1, 1, a + j * lda, lda, r + j * ldr, ldr);
}
