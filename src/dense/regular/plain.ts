// The quick way with a square system, for the matrices that are plainly regular in the units given.

import { type Block, footprint, withWorkspace, type Workspace } from "../../backend/mod.ts";
import { fillScattered } from "../_scattered.ts";
import { factorLu, invertLu, solveFactorsTransposed, solveLuTransposed } from "../lu.ts";
import { sumOfSquares } from "../norms.ts";

/** The factors of a singular matrix show a condition number of 1e13 or more, so this leaves room for a poor estimate. */
const PLAIN_CONDITION = 1e9;

/** Factorises the block, and says whether both its pivots and one solve with it show it to be far from singular. */
function factorIfPlain(ws: Workspace, lu: Block, pivots: Block): boolean {
  const norm = Math.sqrt(sumOfSquares(ws, lu));
  if (!(norm > 1e-140 && norm < 1e140)) return false;
  factorLu(ws, lu, pivots);
  // The determinant over ‖A‖ⁿ is below the reciprocal condition number, which settles it for most small matrices.
  let determinant = 1;
  for (let i = 0; i < lu.rows; i++) {
    const pivot = Math.abs(lu.get(i, i)) / norm;
    if (!(pivot * PLAIN_CONDITION > 1)) return false;
    determinant = Math.max(determinant * Math.min(pivot, 1), Number.EPSILON);
  }
  if (determinant * PLAIN_CONDITION > 1) return true;
  const probe = fillScattered(ws.vector(lu.rows));
  solveFactorsTransposed(ws, lu, probe);
  return norm * ws.norm(probe) < PLAIN_CONDITION;
}

/**
 * X ← A⁻¹·B, or A⁻¹ without B, for blocks in any arrays. It returns false and writes nothing unless A is finite and plainly
 * regular.
 */
export function solveIfPlainlyRegular(caller: string, a: Block, b: Block | undefined, x: Block): boolean {
  const { rows: n, cols: count } = x;
  return withWorkspace(caller, n * n * (n + 2 * count), footprint(n, n + count + 2), (ws) => {
    // The transpose is as good to solve with, and is a row-major A's own rows read as columns.
    const lu = ws.copyOf(a.transposed);
    const pivots = ws.vector(n);
    if (!factorIfPlain(ws, lu, pivots)) return false;
    const solution = ws.matrix(n, count);
    if (b) solveLuTransposed(ws, lu, pivots, solution.assign(b));
    else invertLu(ws, lu, pivots, solution);
    x.assign(b ? solution : solution.transposed);
    return true;
  });
}
