// Aggressive early deflation (Braman, Byers and Mathias, 2002, part II). The block's last rows are brought to Schur form,
// which turns the one element that ties them to the rest into a spike; eigenvalues at the foot of a negligible spike have
// converged.

import type { Block, Workspace } from "../../backend/mod.ts";
import { applyQTransposed } from "../qr.ts";
import { EPSILON } from "../scaling.ts";
import { keepHessenberg, reduceToHessenberg } from "./reduction.ts";
import { SchurProblem } from "./schur_problem.ts";

/** M ← M·V. */
function multiplyInPlace(ws: Workspace, m: Block, v: Block): void {
  ws.scoped(() => {
    const product = m.isColumnMajor ? ws.matrix(m.rows, m.cols) : ws.matrix(m.cols, m.rows).transposed;
    ws.setProduct(product, m, v);
    m.assign(product);
  });
}

/** How many eigenvalues of the window, from its top, have not converged. `tie` is the element that became the spike. */
function countUnconverged({ re, im }: SchurProblem, spike: Block, tie: number): number {
  let kept = spike.rows;
  while (kept > 0) {
    const size = im.get(kept - 1) === 0 ? 1 : 2;
    const foot = Math.max(Math.abs(spike.get(kept - 1)), Math.abs(spike.get(kept - size)));
    const modulus = Math.abs(re.get(kept - 1)) + Math.abs(im.get(kept - 1));
    if (foot > 2 * EPSILON * (modulus || Math.abs(tie))) break;
    kept -= size;
  }
  return kept;
}

/**
 * Looks at the last `order` rows of the block, and returns how many eigenvalues have converged. It leaves the others, which
 * make good shifts, just above them in `re` and `im`. `solve` brings a window to Schur form, and says whether it could.
 */
export function deflateEarly(
  problem: SchurProblem,
  first: number,
  last: number,
  order: number,
  solve: (window: SchurProblem) => boolean,
): number {
  const { ws, h, z } = problem;
  const start = last + 1 - order;
  const tie = h.get(start, start - 1);

  // The window has a border, so that the spike can be reduced as its first column.
  const bordered = ws.matrix(order + 1, order + 1).fill(0);
  const [, , spike, t] = bordered.split(1, 1);
  const v = ws.matrix(order, order).setIdentity();
  t.assign(h.part(start, start, order, order));
  const window = new SchurProblem(ws, t, problem.re.from(start), problem.im.from(start), v);
  if (!solve(window)) {
    window.im.top(order).fill(0);
    return 0;
  }
  ws.scale(spike.assign(v.row(0)), tie);
  const kept = countUnconverged(window, spike, tie);
  if (kept === order) return 0;

  // What is left of the spike goes back to Hessenberg form.
  const tau = ws.vector(kept);
  spike.from(kept).fill(0);
  reduceToHessenberg(ws, bordered, 0, kept + 1, tau);
  applyQTransposed(ws, bordered.part(1, 0, kept, kept), tau, v.left(kept).transposed);
  keepHessenberg(bordered);
  h.part(start, start - 1, order, order + 1).assign(bordered.from(1));

  const topRow = problem.wantsVectors ? 0 : first;
  multiplyInPlace(ws, h.part(topRow, start, start - topRow, order), v);
  if (problem.wantsVectors) {
    multiplyInPlace(ws, h.part(start, last + 1, order, h.cols - last - 1).transposed, v);
    multiplyInPlace(ws, z.part(0, start, z.rows, order), v);
  }
  return order - kept;
}
