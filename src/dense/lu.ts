import { type Block, halve, LOWER, UNIT_LOWER, UNIT_UPPER, UPPER, type Workspace } from "../backend/mod.ts";
import { PANELS } from "./kernels/panels.ts";

/** Panels up to this wide are factorised a column at a time, by our kernel and by the system's. */
const PANEL = 10;
const SYSTEM_PANEL = 40;

/** From this many exchanged elements on, the system's row interchanges repay the foreign call. */
const SYSTEM_SWAPS = 2560;

/** The order up to which an unblocked factorisation beats halving the matrix. */
export function unblockedOrder(ws: Workspace): number {
  return ws.hasSimd ? 60 : 20;
}

/** Swaps row i of a column-major block with row `pivots[i]`, for each i in turn (laswp). */
export function applyPivots(ws: Workspace, a: Block, pivots: Block): void {
  const swaps = a.cols * pivots.rows;
  if (ws.lapack && swaps > SYSTEM_SWAPS) return ws.lapack.applyPivots(a, pivots);
  const kernels = ws.kernels(PANELS);
  const pieces = ws.piecesFor(4 * swaps);
  if (pieces < 2) return kernels.swapRows(a.cols, a.offset, a.colStride, pivots.rows, pivots.offset);
  ws.share(
    kernels.swapRows,
    pieces,
    a.cols,
    5,
    (j, size) => [size, a.at(0, j), a.colStride, pivots.rows, pivots.offset],
  );
}

/** The inverse of `applyPivots`, in any layout. */
function undoPivots(a: Block, pivots: Block): void {
  for (let i = pivots.rows - 1; i >= 0; i--) a.swapRows(i, pivots.get(i) | 0);
}

/** How many columns the first part of the recursion takes. */
function leftWidth({ rows, cols }: Block): number {
  if (cols > rows) return rows;
  if (cols > 40) return halve(cols);
  return cols > 2 * PANEL ? 2 * PANEL : PANEL;
}

/** Toledo's recursive LU (SIAM J. Matrix Anal. Appl. 18, 1997), which leaves nearly all the work to large products. */
function factorRecursively(ws: Workspace, a: Block, pivots: Block): number {
  const { rows: m, cols: n } = a;
  if (n <= m) {
    if (ws.lapack && n <= SYSTEM_PANEL) return ws.lapack.factorPanel(a, pivots);
    const isPanel = n <= PANEL || m * n <= unblockedOrder(ws) ** 2;
    if (isPanel) return ws.kernels(PANELS).luPanel(m, n, a.offset, a.colStride, pivots.offset);
  }
  const left = leftWidth(a);
  const [a11, a12, a21, a22] = a.split(left, left);
  const [firstPivots, laterPivots] = pivots.splitRows(left);

  const zeroPivot = factorRecursively(ws, a.left(left), firstPivots);
  applyPivots(ws, a.from(0, left), firstPivots);
  ws.solveTriangular(a11, a12, UNIT_LOWER); // A₁₂ ← L₁₁⁻¹·A₁₂
  if (a22.isEmpty) return zeroPivot;
  ws.addProduct(a22, -1, a21, a12); //         A₂₂ ← A₂₂ − A₂₁·A₁₂

  const laterZeroPivot = factorRecursively(ws, a22, laterPivots);
  applyPivots(ws, a21, laterPivots);
  for (let i = left; i < pivots.rows; i++) pivots.put(i, pivots.get(i) + left);
  return zeroPivot || (laterZeroPivot && laterZeroPivot + left);
}

/**
 * P·A = L·U with partial pivoting, in place on a column-major block (getrf). Step i of the min(m, n) swapped rows i and
 * `pivots[i]`. Returns 0, or the 1-based position of the first zero pivot.
 */
export function factorLu(ws: Workspace, a: Block, pivots: Block): number {
  // Never the system's: multithreaded OpenBLAS dgetrf takes over 3 MiB of stack, and so crashes any thread that has 2 MiB,
  // such as those of `deno test`.
  return a.isEmpty ? 0 : factorRecursively(ws, a, pivots);
}

/** B ← U⁻¹·L⁻¹·B, which is the solution but for the pivots. */
export function solveFactors(ws: Workspace, lu: Block, b: Block): void {
  ws.solveTriangular(lu, b, UNIT_LOWER);
  ws.solveTriangular(lu, b, UPPER);
}

/** B ← L⁻ᵀ·U⁻ᵀ·B, likewise. */
export function solveFactorsTransposed(ws: Workspace, lu: Block, b: Block): void {
  const transposed = lu.transposed;
  ws.solveTriangular(transposed, b, LOWER);
  ws.solveTriangular(transposed, b, UNIT_UPPER);
}

/** B ← A⁻¹·B from the output of `factorLu`, for a column-major B (getrs). */
export function solveLu(ws: Workspace, lu: Block, pivots: Block, b: Block): void {
  applyPivots(ws, b, pivots);
  solveFactors(ws, lu, b);
}

/** B ← A⁻ᵀ·B, likewise. */
export function solveLuTransposed(ws: Workspace, lu: Block, pivots: Block, b: Block): void {
  solveFactorsTransposed(ws, lu, b);
  undoPivots(b, pivots);
}

/** X ← U⁻¹, where X starts as the identity. Each half solves X·U = I, which keeps the left residual small. */
function invertUpper(ws: Workspace, u: Block, x: Block): void {
  if (u.rows <= 32) return ws.solveTriangular(u.transposed, x.transposed, LOWER);
  const half = u.rows >> 1;
  const [u11, u12, , u22] = u.split(half, half);
  const [x11, x12, , x22] = x.split(half, half);
  invertUpper(ws, u11, x11);
  ws.scale(x12.assign(u12), -1);
  ws.multiplyTriangular(x11, x12, UPPER); //                   X₁₂ ← −U₁₁⁻¹·U₁₂
  ws.solveTriangular(u22.transposed, x12.transposed, LOWER); // X₁₂ ← X₁₂·U₂₂⁻¹
  invertUpper(ws, u22, x22);
}

/** X ← A⁻¹ from the output of `factorLu`, which must have no zero pivot (getri). */
export function invertLu(ws: Workspace, lu: Block, pivots: Block, x: Block): void {
  invertUpper(ws, lu, x.setIdentity());
  ws.solveTriangular(lu.transposed, x.transposed, UNIT_UPPER); // X ← X·L⁻¹
  undoPivots(x.transposed, pivots);
}
