import { footprint, withWorkspace } from "../backend/mod.ts";
import {
  checkIndexBuffer,
  checkInteger,
  checkSize,
  isLeft,
  isTransposed,
  type Side,
  type Transpose,
} from "../core/mod.ts";
import { applyQ, applyQTransposed, factorPivotedQr, factorQr, formQ, reflectorSpace } from "../dense/mod.ts";
import { checkedMatrix, checkedOperand, checkedVector, storePivots } from "./_arguments.ts";

/**
 * Factorises an m×n matrix as A = Q·R. On return `a` holds R on and above the diagonal. Q is the product of the
 * min(m, n) reflectors I − tau[j]·v·vᵀ, where v is 1 at j and continues down column j of `a`.
 *
 * @returns 0.
 */
export function dgeqrf(m: number, n: number, a: Float64Array, lda: number, tau: Float64Array): number {
  const matrix = checkedMatrix("dgeqrf", m, n, a, lda);
  const k = Math.min(m, n);
  const factors = checkedVector("dgeqrf", "tau", k, tau);
  if (k === 0) return 0;
  return withWorkspace("dgeqrf", 2 * m * n * k, footprint(m, n) + reflectorSpace(m, n), (ws) => {
    const qr = ws.copyOf(matrix);
    factorQr(ws, qr, factors);
    matrix.assign(qr);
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
  const matrix = checkedMatrix("dgeqp3", m, n, a, lda);
  const k = Math.min(m, n);
  checkIndexBuffer("dgeqp3", "jpvt", jpvt, n);
  const factors = checkedVector("dgeqp3", "tau", k, tau);
  if (n === 0) return 0;
  return withWorkspace("dgeqp3", 2 * m * n * k, footprint(m, n) + 5 * n + reflectorSpace(m, n), (ws) => {
    const qr = ws.copyOf(matrix);
    const order = ws.vector(n);
    factorPivotedQr(ws, qr, order, factors);
    matrix.assign(qr);
    storePivots(order, jpvt);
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
  const matrix = checkedMatrix("dorgqr", m, n, a, lda);
  checkInteger("dorgqr", "n", n, 0, m);
  checkInteger("dorgqr", "k", k, 0, n);
  const factors = checkedVector("dorgqr", "tau", k, tau);
  if (n === 0) return 0;
  return withWorkspace("dorgqr", 2 * m * n * k, 2 * footprint(m, n) + reflectorSpace(m, n), (ws) => {
    matrix.assign(formQ(ws, ws.copyOf(matrix.left(k)), factors, ws.matrix(m, n)));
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
  const onLeft = isLeft("dormqr", side);
  const transposed = isTransposed("dormqr", "trans", trans);
  const order = onLeft ? m : n;
  checkSize("dormqr", "m", m);
  checkSize("dormqr", "n", n);
  checkInteger("dormqr", "k", k, 0, order);
  const reflectors = checkedOperand("dormqr", "a", order, k, a, lda);
  const factors = checkedVector("dormqr", "tau", k, tau);
  const matrix = checkedOperand("dormqr", "c", m, n, c, ldc);
  if (m * n * k === 0) return 0;
  // C·op(Q) is the transpose of op(Q)ᵀ·Cᵀ.
  const target = onLeft ? matrix : matrix.transposed;
  const apply = transposed === onLeft ? applyQTransposed : applyQ;
  const size = footprint(order, k + target.cols) + reflectorSpace(m, n, k);
  return withWorkspace("dormqr", 4 * m * n * k, size, (ws) => {
    const product = ws.copyOf(target);
    apply(ws, ws.copyOf(reflectors), factors, product);
    target.assign(product);
    return 0;
  });
}
