import { type Block, halve, LOWER, UPPER, type Workspace } from "../backend/mod.ts";
import { PANELS } from "./kernels/panels.ts";
import { unblockedOrder } from "./lu.ts";

function factorRecursively(ws: Workspace, a: Block): number {
  if (a.rows <= unblockedOrder(ws)) return ws.kernels(PANELS).choleskyBlock(a.rows, a.offset, a.rowStride, a.colStride);
  const half = halve(a.rows);
  const [a11, , a21, a22] = a.split(half, half);
  const failed = factorRecursively(ws, a11);
  if (failed) return failed;
  ws.solveTriangular(a11, a21.transposed, LOWER); // A₂₁ ← A₂₁·L₁₁⁻ᵀ
  ws.addGram(a22, -1, a21); //                       A₂₂ ← A₂₂ − A₂₁·A₂₁ᵀ
  const failedLater = factorRecursively(ws, a22);
  return failedLater && failedLater + half;
}

/**
 * A = L·Lᵀ, in place on the lower triangle, in either layout (potrf). Returns 0, or the order of the first minor that is
 * not positive.
 */
export function factorCholesky(ws: Workspace, a: Block): number {
  return ws.lapack ? ws.lapack.factorCholesky(a) : factorRecursively(ws, a);
}

/** B ← (L·Lᵀ)⁻¹·B (potrs). */
export function solveCholesky(ws: Workspace, l: Block, b: Block): void {
  ws.solveTriangular(l, b, LOWER);
  ws.solveTriangular(l.transposed, b, UPPER);
}
