import { stridedAsum, type Workspace } from "../backend/mod.ts";
import { potrs } from "./cholesky.ts";

/** Overwrites the vector at x with A⁻¹·x, or with A⁻ᵀ·x. */
type InverseOperator = (trans: boolean, x: number) => void;

/**
 * Estimates 1/(‖A‖₁·‖A⁻¹‖₁) from a few solves, by Hager's method with Higham's safeguards (ACM TOMS 14, 1988).
 * It is 0 when a solve overflows. It needs scratch space for one vector.
 */
export function reciprocalCondition(ws: Workspace, n: number, norm: number, applyInverse: InverseOperator): number {
  if (n === 0) return 1;
  if (!(norm > 0 && norm < Infinity)) return Number.isNaN(norm) ? NaN : 0;
  const { heap, top } = ws, x = ws.alloc(n);
  // With trial vectors of this size, neither they nor their solutions overflow unless the condition number does.
  const size = Math.sqrt(norm);
  const measure = (): number => {
    applyInverse(false, x);
    return stridedAsum(n, heap, x, 1);
  };
  heap.fill(size / n, x, x + n);
  let estimate = measure();
  for (let round = 0, previous = -1; round < 5 && n > 1; round++) {
    for (let i = 0; i < n; i++) heap[x + i] = heap[x + i] < 0 ? -size : size;
    applyInverse(true, x);
    const column = ws.iamax(n, x);
    if (column === previous) break;
    previous = column;
    heap.fill(0, x, x + n);
    heap[x + column] = size;
    const columnNorm = measure(), improved = columnNorm > estimate;
    estimate = Math.max(estimate, columnNorm);
    if (!improved) break;
  }
  if (n > 1) {
    // An alternating ramp catches the matrices that defeat the search above.
    for (let i = 0; i < n; i++) heap[x + i] = (i % 2 ? -size : size) * (1 + i / (n - 1));
    estimate = Math.max(estimate, measure() / (1.5 * n));
  }
  ws.top = top;
  return Math.min(1, 1 / (estimate * size)) || 0;
}

/** The reciprocal condition number from LU factors, in the 1-norm or the ∞-norm, given that norm of A. */
export function gecon(ws: Workspace, oneNorm: boolean, n: number, a: number, lda: number, norm: number): number {
  // The row permutation changes neither norm of the inverse.
  return reciprocalCondition(ws, n, norm, (adjoint, x) => {
    const trans = adjoint === oneNorm;
    ws.trsm(true, trans, trans, !trans, n, 1, a, lda, x, n);
    ws.trsm(true, !trans, trans, trans, n, 1, a, lda, x, n);
  });
}

/** The reciprocal condition number from a Cholesky factor, given ‖A‖₁. */
export function pocon(ws: Workspace, upper: boolean, n: number, a: number, lda: number, norm: number): number {
  return reciprocalCondition(ws, n, norm, (_, x) => potrs(ws, upper, n, 1, a, lda, x, n));
}

/** The reciprocal condition number of a triangular matrix, in the 1-norm or the ∞-norm. */
export function trcon(
  ws: Workspace,
  oneNorm: boolean,
  upper: boolean,
  unit: boolean,
  n: number,
  a: number,
  lda: number,
): number {
  const row = oneNorm ? 1 : lda, column = oneNorm ? lda : 1, leadsUpToDiagonal = upper === oneNorm;
  let norm = 0;
  for (let j = 0; j < n; j++) {
    const first = leadsUpToDiagonal ? 0 : j + 1, count = leadsUpToDiagonal ? j : n - j - 1;
    const diagonal = unit ? 1 : Math.abs(ws.heap[a + j * (lda + 1)]);
    norm = Math.max(norm, diagonal + stridedAsum(count, ws.heap, a + first * row + j * column, row));
  }
  return reciprocalCondition(
    ws,
    n,
    norm,
    (adjoint, x) => ws.trsm(true, upper, adjoint === oneNorm, unit, n, 1, a, lda, x, n),
  );
}
