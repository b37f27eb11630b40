import { footprint, leading, withWorkspace } from "../backend/mod.ts";
import {
  checkBuffer,
  checkIndexBuffer,
  checkInteger,
  checkMatrixBuffer,
  checkSize,
  isLeft,
  isTransposed,
  type Side,
  type Transpose,
} from "../core/mod.ts";
import { geqp3, geqrf, orgqr, ormqr, reflectorSpace } from "../dense/mod.ts";
import { checkMatrix, storePivots } from "./_arguments.ts";

/**
 * Factorises an m×n matrix as A = Q·R. On return `a` holds R on and above the diagonal. Q is the product of the
 * min(m, n) reflectors I − tau[j]·v·vᵀ, where v is 1 at j and continues down column j of `a`.
 *
 * @returns 0.
 */
export function dgeqrf(m: number, n: number, a: Float64Array, lda: number, tau: Float64Array): number {
  checkMatrix("dgeqrf", m, n, a, lda);
  const k = Math.min(m, n);
  checkBuffer("dgeqrf", "tau", tau, k);
  if (k === 0) return 0;
  return withWorkspace("dgeqrf", 2 * m * n * k, footprint(m, n) + k + reflectorSpace(m, n), (ws) => {
    const qr = ws.load(m, n, a, lda), factors = ws.alloc(k);
    geqrf(ws, m, n, qr, leading(m), factors);
    ws.store(m, n, qr, leading(m), a, lda);
    ws.storeVector(k, factors, tau);
    return 0;
  });
}

/**
 * Factorises an m×n matrix as A·P = Q·R with column pivoting, stored as by {@linkcode dgeqrf}. On return column j of A·P is
 * column `jpvt[j]` of A, counting from 1. Every column is free to move: what `jpvt` held before is not read.
 *
 * @returns 0.
 */
export function dgeqp3(
  m: number,
  n: number,
  a: Float64Array,
  lda: number,
  jpvt: Int32Array,
  tau: Float64Array,
): number {
  checkMatrix("dgeqp3", m, n, a, lda);
  const k = Math.min(m, n);
  checkIndexBuffer("dgeqp3", "jpvt", jpvt, n);
  checkBuffer("dgeqp3", "tau", tau, k);
  if (n === 0) return 0;
  return withWorkspace("dgeqp3", 2 * m * n * k, footprint(m, n) + 5 * n + reflectorSpace(m, n), (ws) => {
    const qr = ws.load(m, n, a, lda), order = ws.alloc(n), factors = ws.alloc(k);
    geqp3(ws, m, n, qr, leading(m), order, factors);
    ws.store(m, n, qr, leading(m), a, lda);
    storePivots(ws, n, order, jpvt);
    ws.storeVector(k, factors, tau);
    return 0;
  });
}

/**
 * Overwrites the m×n `a` with the first n columns of the Q made of the first k reflectors from {@linkcode dgeqrf}, where
 * k ≤ n ≤ m.
 *
 * @returns 0.
 */
export function dorgqr(m: number, n: number, k: number, a: Float64Array, lda: number, tau: Float64Array): number {
  checkMatrix("dorgqr", m, n, a, lda);
  checkInteger("dorgqr", "n", n, 0, m);
  checkInteger("dorgqr", "k", k, 0, n);
  checkBuffer("dorgqr", "tau", tau, k);
  if (n === 0) return 0;
  return withWorkspace("dorgqr", 2 * m * n * k, 2 * footprint(m, n) + k + reflectorSpace(m, n), (ws) => {
    const q = orgqr(ws, m, n, k, ws.load(m, k, a, lda), leading(m), ws.loadVector(k, tau));
    ws.store(m, n, q, leading(m), a, lda);
    return 0;
  });
}

/**
 * Overwrites the m×n `c` with op(Q)·C on the left or C·op(Q) on the right, where Q is made of k reflectors from
 * {@linkcode dgeqrf}. `a` is m×k on the left and n×k on the right.
 *
 * @returns 0.
 */
export function dormqr(
  side: Side,
  trans: Transpose,
  m: number,
  n: number,
  k: number,
  a: Float64Array,
  lda: number,
  tau: Float64Array,
  c: Float64Array,
  ldc: number,
): number {
  const left = isLeft("dormqr", side), transposed = isTransposed("dormqr", "trans", trans), order = left ? m : n;
  checkSize("dormqr", "m", m);
  checkSize("dormqr", "n", n);
  checkInteger("dormqr", "k", k, 0, order);
  checkMatrixBuffer("dormqr", "a", order, k, a, lda);
  checkBuffer("dormqr", "tau", tau, k);
  checkMatrixBuffer("dormqr", "c", m, n, c, ldc);
  if (m * n * k === 0) return 0;
  return withWorkspace(
    "dormqr",
    4 * m * n * k,
    footprint(order, k) + footprint(m, n) + k + reflectorSpace(m, n, k),
    (ws) => {
      const product = ws.load(m, n, c, ldc);
      ormqr(
        ws,
        left,
        transposed,
        m,
        n,
        k,
        ws.load(order, k, a, lda),
        leading(order),
        ws.loadVector(k, tau),
        product,
        leading(m),
      );
      ws.store(m, n, product, leading(m), c, ldc);
      return 0;
    },
  );
}
