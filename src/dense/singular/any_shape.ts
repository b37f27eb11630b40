import { type Block, footprint, withWorkspace } from "../../backend/mod.ts";
import { singularValues, singularValuesSpace } from "./svd.ts";

/**
 * The SVD of a finite matrix of any shape, in a workspace of its own. `u` and `v` receive as many vectors as they have
 * columns, and may overlap `a`. It returns whether the iteration converged; if not, nothing is written.
 */
export function decomposeSingular(caller: string, a: Block, s: Block, u: Block, v: Block): boolean {
  // A wide matrix is decomposed through its transpose, which exchanges U and V.
  if (a.rows < a.cols) return decomposeSingular(caller, a.transposed, s, v, u);
  const { rows: m, cols: n } = a;
  const wantsVectors = u.cols > 0 || v.cols > 0;
  const leftCount = wantsVectors ? Math.max(n, u.cols) : 0;
  const rightCount = wantsVectors ? n : 0;
  const size = footprint(m, n + leftCount + 1) + footprint(n, rightCount) + singularValuesSpace(m, n, wantsVectors);
  return withWorkspace(caller, 8 * m * n * n, size, (ws) => {
    const values = ws.vector(n);
    const left = ws.matrix(m, leftCount);
    const right = ws.matrix(rightCount, rightCount);
    if (!singularValues(ws, ws.copyOf(a), values, left, right)) return false;
    s.assign(values);
    if (u.cols > 0) u.assign(left.left(u.cols));
    if (v.cols > 0) v.assign(right);
    return true;
  });
}
