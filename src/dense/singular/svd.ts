import { type Block, footprint, type Workspace } from "../../backend/mod.ts";
import { sortWithVectors } from "../_sorting.ts";
import { mergeSpace } from "../divide_and_conquer/merge.ts";
import { applyQ, factorQr } from "../qr.ts";
import { reflectorSpace } from "../reflectors.ts";
import { normalise } from "../scaling.ts";
import { bidiagonalQr } from "./bidiagonal_qr.ts";
import { splitBidiagonal } from "./bidiagonal_split.ts";
import { reduceToBidiagonal } from "./reduction.ts";

/** Scratch space for `singularValues`. */
export function singularValuesSpace(m: number, n: number, wantsVectors: boolean): number {
  const reflectors = Math.max(reflectorSpace(m, n), wantsVectors ? reflectorSpace(m, m, n) : 0);
  return reflectors + 2 * footprint(n, n + 4) + (wantsVectors ? footprint(n, n) + mergeSpace(n) : 0);
}

/** QR runs at the speed of the matrix product, and leaves a smaller matrix to the slower reduction. */
function solveTall(ws: Workspace, a: Block, s: Block, u: Block, v: Block): boolean {
  const n = a.cols;
  const tau = ws.vector(n);
  factorQr(ws, a, tau);
  const r = ws.copyOf(a.top(n)).keepUpper();
  const converged = solveNormalised(ws, r, s, u.part(0, 0, n, v.cols), v);
  applyQ(ws, a, tau, u);
  return converged;
}

/** U must start as the identity. */
function solveNormalised(ws: Workspace, a: Block, s: Block, u: Block, v: Block): boolean {
  const { rows: m, cols: n } = a;
  if (m > 1.5 * n && m > 32) return solveTall(ws, a, s, u, v);
  const e = ws.vector(n);
  const tauQ = ws.vector(n);
  const tauP = ws.vector(n - 1);
  const p = ws.matrix(n, n);
  reduceToBidiagonal(ws, a, { d: s, e, tauQ, p, tauP });

  const problem = { d: s, e, u: u.part(0, 0, v.rows, v.cols), v: v.setIdentity() };
  const converged = v.isEmpty ? bidiagonalQr(ws, problem) : splitBidiagonal(ws, problem);
  if (!converged) return false;
  sortWithVectors(s, -1, problem.u, v);
  if (v.isEmpty) return true;
  applyQ(ws, a, tauQ, u);
  applyQ(ws, p.from(1), tauP, v.from(1));
  return true;
}

/**
 * A = U·diag(s)·Vᵀ for a finite column-major m×n A with m ≥ n, which is destroyed (gesdd). s descends. U has m or n columns
 * and V is n×n; for the values alone, U is m×0 and V is 0×0. It returns whether the iteration converged.
 */
export function singularValues(ws: Workspace, a: Block, s: Block, u: Block, v: Block): boolean {
  u.setIdentity();
  if (a.cols === 0) return true;
  const scale = normalise(ws, a);
  const info = ws.lapack?.singularValues(a, s, u, v);
  const converged = info === undefined ? ws.scoped(() => solveNormalised(ws, a, s, u, v)) : info === 0;
  ws.scale(s, 1 / scale);
  return converged;
}
