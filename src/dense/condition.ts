// Estimates of the reciprocal condition number 1/(‖A‖₁·‖A⁻¹‖₁). Each needs scratch space for one vector.

import { type Block, LOWER, mirrored, stridedAsum, type Triangle, UPPER, type Workspace } from "../backend/mod.ts";
import { solveCholesky } from "./cholesky.ts";
import { solveFactors, solveFactorsTransposed } from "./lu.ts";

/** Overwrites a vector with its product with some matrix. */
type Operator = (x: Block) => void;

function sumOfMagnitudes(x: Block): number {
  return stridedAsum(x.rows, x.data, x.offset, x.rowStride);
}

/**
 * A lower bound on size·‖M‖₁ from a few products with vectors of that size, by Hager's method with Higham's safeguards
 * (ACM TOMS 14, 1988).
 */
function estimateNorm(ws: Workspace, x: Block, size: number, apply: Operator, applyTransposed: Operator): number {
  const n = x.rows;
  apply(x.fill(size / n));
  let estimate = sumOfMagnitudes(x);
  if (n === 1) return estimate;
  for (let round = 0, previous = -1; round < 5; round++) {
    for (let i = 0; i < n; i++) x.put(i, x.get(i) < 0 ? -size : size);
    applyTransposed(x);
    const column = ws.indexOfLargest(x);
    if (column === previous) break;
    previous = column;
    x.fill(0).put(column, size);
    apply(x);
    const columnNorm = sumOfMagnitudes(x);
    const improved = columnNorm > estimate;
    estimate = Math.max(estimate, columnNorm);
    if (!improved) break;
  }
  // An alternating ramp catches the matrices that defeat the search above.
  for (let i = 0; i < n; i++) x.put(i, (i % 2 ? -size : size) * (1 + i / (n - 1)));
  apply(x);
  return Math.max(estimate, sumOfMagnitudes(x) / (1.5 * n));
}

/** The estimate for a matrix of order n, given its norm and its solvers. It is 0 when a solve overflows. */
function reciprocalCondition(
  ws: Workspace,
  n: number,
  norm: number,
  solve: Operator,
  solveTransposed: Operator,
): number {
  if (n === 0) return 1;
  if (!(norm > 0 && norm < Infinity)) return Number.isNaN(norm) ? NaN : 0;
  // With trial vectors of this size, neither they nor their solutions overflow unless the condition number does.
  const size = Math.sqrt(norm);
  const estimate = ws.scoped(() => estimateNorm(ws, ws.vector(n), size, solve, solveTransposed));
  return Math.min(1, 1 / (estimate * size)) || 0;
}

/** From LU factors, in the 1-norm or the ∞-norm, given that norm of A (gecon). The pivots change neither. */
export function luCondition(ws: Workspace, lu: Block, norm: number, kind: 1 | "inf" = 1): number {
  const solve: Operator = (x) => solveFactors(ws, lu, x);
  const solveTransposed: Operator = (x) => solveFactorsTransposed(ws, lu, x);
  if (kind === 1) return reciprocalCondition(ws, lu.rows, norm, solve, solveTransposed);
  return reciprocalCondition(ws, lu.rows, norm, solveTransposed, solve);
}

/** From a Cholesky factor, given ‖A‖₁ (pocon). */
export function choleskyCondition(ws: Workspace, l: Block, norm: number): number {
  const solve: Operator = (x) => solveCholesky(ws, l, x);
  return reciprocalCondition(ws, l.rows, norm, solve, solve);
}

/** An estimate of ‖L·Lᵀ‖₁, for when A itself is gone. */
export function choleskyNorm(ws: Workspace, l: Block): number {
  const multiply: Operator = (x) => {
    ws.multiplyTriangular(l.transposed, x, UPPER);
    ws.multiplyTriangular(l, x, LOWER);
  };
  return l.isEmpty ? 0 : ws.scoped(() => estimateNorm(ws, ws.vector(l.rows), 1, multiply, multiply));
}

/** Of a triangular matrix. For the ∞-norm, pass the transpose (trcon). */
export function triangularCondition(ws: Workspace, t: Block, triangle: Triangle): number {
  let norm = 0;
  for (let j = 0; j < t.cols; j++) {
    const offDiagonal = triangle.upper ? t.part(0, j, j, 1) : t.column(j, j + 1);
    const diagonal = triangle.unit ? 1 : Math.abs(t.get(j, j));
    norm = Math.max(norm, diagonal + sumOfMagnitudes(offDiagonal));
  }
  const solve: Operator = (x) => ws.solveTriangular(t, x, triangle);
  const solveTransposed: Operator = (x) => ws.solveTriangular(t.transposed, x, mirrored(triangle));
  return reciprocalCondition(ws, t.rows, norm, solve, solveTransposed);
}
