import { footprint, leading, type Workspace } from "../../backend/mod.ts";
import { sortWithVectors } from "../_sorting.ts";
import { mergeSpace } from "../divide_and_conquer/merge.ts";
import { copyUpper, geqrf, ormqr } from "../qr.ts";
import { reflectorSpace } from "../reflectors.ts";
import { normalise } from "../scaling.ts";
import { bdsqr } from "./bidiagonal_qr.ts";
import { bdsdc } from "./bidiagonal_split.ts";
import { gebrd } from "./reduction.ts";

/** Scratch space for `gesdd`. */
export function gesddSpace(vectors: boolean, m: number, n: number): number {
  return reflectorSpace(m, n) + 2 * footprint(n, n + 4) + (vectors ? footprint(n, n) + mergeSpace(n) : 0);
}

/** U must start as the identity. */
function solveNormalised(
  ws: Workspace,
  m: number,
  n: number,
  a: number,
  lda: number,
  s: number,
  uCols: number,
  u: number,
  ldu: number,
  v: number,
): number {
  const ld = leading(n), tau = ws.alloc(n), square = ws.alloc(ld * n);
  if (m > 1.5 * n && m > 32) {
    // QR runs at the speed of gemm, and leaves a smaller matrix to the slower reduction.
    geqrf(ws, m, n, a, lda, tau);
    copyUpper(ws, n, a, lda, square, ld);
    const info = solveNormalised(ws, n, n, square, ld, s, Math.min(uCols, n), u, ldu, v);
    ormqr(ws, true, false, m, uCols, n, a, lda, tau, u, ldu);
    return info;
  }
  const e = ws.alloc(n), tauP = ws.alloc(n), rows = uCols > 0 ? n : 0, left = ws.alloc(ld * rows);
  gebrd(ws, m, n, a, lda, s, e, tau, square, ld, tauP);
  ws.clear(rows, rows, left, ld, 1);
  ws.clear(rows, rows, v, ld, 1);
  if (!(rows ? bdsdc(ws, n, n, s, e, left, v, ld) : bdsqr(ws, n, s, e, { u, uRows: 0, v, vRows: 0, ld }))) return 1;
  sortWithVectors(ws, n, s, -1, rows ? [left, v] : [], ld);
  ws.copy(rows, rows, left, ld, u, ldu);
  ormqr(ws, true, false, m, uCols, n, a, lda, tau, u, ldu);
  ormqr(ws, true, false, n - 1, rows, n - 1, square + 1, ld, tauP, v + 1, ld);
  return 0;
}

/**
 * A = U·diag(s)·Vᵀ for a finite m×n A with m ≥ n, which is destroyed. s descends. `uCols` is m or n, or 0 for values alone.
 * U and V have leading dimensions `leading(m)` and `leading(n)`. It returns 0, or a positive number if the iteration failed.
 */
export function gesdd(
  ws: Workspace,
  m: number,
  n: number,
  a: number,
  lda: number,
  s: number,
  uCols: number,
  u: number,
  v: number,
): number {
  ws.clear(m, uCols, u, leading(m), 1);
  if (n === 0) return 0;
  const { top } = ws, scale = normalise(ws, m, n, a, lda);
  const info = ws.lapack?.gesdd(m, n, a, lda, s, uCols, u, v) ??
    solveNormalised(ws, m, n, a, lda, s, uCols, u, leading(m), v);
  ws.scal(n, 1 / scale, s);
  ws.top = top;
  return info;
}
