// Householder reflectors H = I − τ·v·vᵀ with v₀ = 1, singly and in blocks H₀·H₁⋯ = I − V·T·Vᵀ
// (Schreiber and Van Loan, SIAM J. Sci. Stat. Comput. 10, 1989).

import { footprint, leading, type Workspace } from "../backend/mod.ts";
import { hypot } from "./scaling.ts";

/** The most reflectors in a block. */
export const MAX_BLOCK = 120;

/** How many of k reflectors to apply at once: wide blocks speed up the products but add work on the panel. */
export function blockSize(k: number): number {
  return k > 1200 ? MAX_BLOCK : k > 600 ? 80 : k > 150 ? 40 : 20;
}

/** Scratch space for any routine that applies reflectors in blocks to an m×n matrix. */
export function reflectorSpace(m: number, n: number, k: number = Math.min(m, n)): number {
  const block = Math.min(MAX_BLOCK, k + 1);
  return 4 * footprint(Math.max(m, n) + 32, block) + 4 * footprint(block, block);
}

/**
 * Finds H with H·x = (β, 0, …, 0) for the n elements at x, overwrites them with β and the rest of v, and returns τ.
 * When x is already in that form, τ = 0.
 */
export function makeReflector(ws: Workspace, n: number, x: number): number {
  const tail = n > 1 ? ws.nrm2(n - 1, x + 1) : 0;
  if (tail === 0) return 0;
  const { heap } = ws, head = heap[x], norm = hypot(head, tail);
  if (norm < 1e-290 || (norm > 1e307 && norm < Infinity)) {
    // A subnormal norm has too few digits to make H orthogonal, and head − β could overflow.
    const scale = norm < 1 ? 2 ** 200 : 2 ** -200;
    ws.scal(n, scale, x);
    const tau = makeReflector(ws, n, x);
    heap[x] /= scale;
    return tau;
  }
  const beta = head < 0 ? norm : -norm;
  ws.divide(n - 1, head - beta, x + 1);
  heap[x] = beta;
  return (beta - head) / beta;
}

/** C ← H·C on the left or C·H on the right, for an m×n C. `heap[v]` is taken to be 1. */
export function applyReflector(
  ws: Workspace,
  left: boolean,
  m: number,
  n: number,
  v: number,
  tau: number,
  c: number,
  ldc: number,
): void {
  if (tau === 0 || m === 0 || n === 0) return;
  const { heap } = ws, head = heap[v];
  heap[v] = 1;
  if (left) ws.reflectLeft(m, n, v, tau, c, ldc);
  else ws.reflectByProducts(false, m, n, v, tau, c, ldc);
  heap[v] = head;
}

/** Applies H₀⋯H_{k−1}, stored below the diagonal at a, or its transpose, to an m×n C by three matrix products. */
export function applyBlock(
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
  if (m === 0 || n === 0) return;
  const { heap, top } = ws, length = left ? m : n, ldv = leading(length), ldt = leading(k);
  const v = ws.alloc(ldv * k), t = ws.alloc(ldt * k);
  ws.clear(k, k, v, ldv, 1);
  for (let j = 0; j < k; j++) {
    if (heap[tau + j] === 0) ws.clear(length - j, 1, v + j + j * ldv, ldv);
    else ws.copy(length - j - 1, 1, a + j + 1 + j * lda, lda, v + j + 1 + j * ldv, ldv);
  }
  // T⁻¹ is the strict upper triangle of VᵀV with 1/τ on the diagonal (Joffrain et al., ACM TOMS 32, 2006), so a
  // triangular solve stands in for forming T.
  ws.syrk(true, true, k, length, 1, v, ldv, 0, t, ldt);
  for (let j = 0; j < k; j++) heap[t + j * (ldt + 1)] = 1 / (heap[tau + j] || 1);
  const count = left ? n : m, ldw = leading(count), w = ws.alloc(ldw * k);
  ws.gemm(left, false, count, k, length, 1, c, ldc, v, ldv, 0, w, ldw);
  ws.trsm(false, true, left !== trans, false, count, k, t, ldt, w, ldw);
  if (left) ws.gemm(false, true, m, n, k, -1, v, ldv, w, ldw, 1, c, ldc);
  else ws.gemm(false, true, m, n, k, -1, w, ldw, v, ldv, 1, c, ldc);
  ws.top = top;
}
