import type { Workspace } from "../../backend/mod.ts";
import { makeRotation, rotation } from "../_rotation.ts";
import { LEAF_ORDER, Merge } from "../divide_and_conquer/merge.ts";
import { maxNorm } from "../norms.ts";
import { EPSILON, normalisingScale } from "../scaling.ts";
import { type BidiagonalProblem, bidiagonalQr } from "./bidiagonal_qr.ts";

/** Chases the one element of an extra last column up and out of the matrix, leaving a square one. */
function removeExtraColumn(ws: Workspace, { d, e, v }: BidiagonalProblem): void {
  const n = d.rows;
  let stray = e.get(n - 1);
  for (let k = n - 1; k >= 0; k--) {
    d.put(k, makeRotation(d.get(k), stray));
    ws.rotateColumns(v, k, n, rotation[0], rotation[1]);
    if (k === 0) break;
    stray = -rotation[1] * e.get(k - 1);
    e.put(k - 1, e.get(k - 1) * rotation[0]);
  }
}

/** Joins the two blocks. In their bases the matrix is diag(d), with z in place of the middle row (alpha, beta). */
function mergeHalves(ws: Workspace, { d, u, v }: BidiagonalProblem, middle: number, alpha: number, beta: number): void {
  const n = d.rows;
  const split = middle + 1;
  const norm = Math.max(maxNorm(d), Math.abs(alpha), Math.abs(beta));
  const scale = normalisingScale(norm);
  ws.scale(d, scale);

  const z = ws.vector(v.cols);
  for (let j = 0; j < split; j++) z.put(j, alpha * scale * v.get(middle, j));
  for (let j = split; j < v.cols; j++) z.put(j, beta * scale * v.get(split, j));
  if (v.cols > n) {
    z.put(middle, makeRotation(z.get(middle), z.get(n)));
    ws.rotateColumns(v, middle, n, rotation[0], rotation[1]);
  }

  const merge = new Merge(ws, d, z, split);
  const tolerance = 4 * EPSILON * Math.max(1, norm * scale);
  merge.pin(middle);
  merge.deflate(tolerance, tolerance, [u, v]);

  // The pole at zero cannot be deflated, so it is given a weight and some room, at the cost of a rounding error.
  const k = merge.kept.length;
  const leastWeight = k > 1 ? EPSILON : 1e-100;
  if (Math.abs(z.get(middle)) < leastWeight) z.put(middle, leastWeight);
  if (k > 1) d.put(merge.kept[1], Math.max(d.get(merge.kept[1]), EPSILON));

  const { poles, vectors } = merge.solve(true);
  merge.update(v, vectors);
  const { heap } = ws;
  // A left vector is the matrix times the right one, whose middle row the secular equation makes −1.
  for (let i = 0; i < k; i++) {
    const column = vectors.at(0, i);
    heap[column] = -1;
    for (let j = 1; j < k; j++) heap[column + j] *= heap[poles.offset + j];
  }
  merge.update(u, vectors);
  ws.scale(d, 1 / scale);
}

/**
 * Gu and Eisenstat's divide and conquer (SIAM J. Matrix Anal. Appl. 16, 1995) for a normalised matrix that is square or has
 * one more column, as V's order says (bdsdc). It replaces d with the unsorted singular values, and U and V, which must start
 * as identities, with the singular vectors. It returns whether it converged.
 */
export function splitBidiagonal(ws: Workspace, problem: BidiagonalProblem): boolean {
  const { d, e, u, v } = problem;
  if (d.rows <= LEAF_ORDER) {
    if (v.cols > d.rows) removeExtraColumn(ws, problem);
    return bidiagonalQr(ws, problem);
  }

  // Taking out the middle row leaves two bidiagonal blocks, the first with an extra column.
  const middle = d.rows >> 1;
  const split = middle + 1;
  const alpha = d.get(middle);
  const beta = e.get(middle);
  const upper = { d: d.top(middle), e, u: u.part(0, 0, middle, middle), v: v.part(0, 0, split, split) };
  const lower = { d: d.from(split), e: e.from(split), u: u.from(split, split), v: v.from(split, split) };
  if (!splitBidiagonal(ws, upper) || !splitBidiagonal(ws, lower)) return false;
  d.put(middle, 0);
  if (alpha !== 0 || beta !== 0) ws.scoped(() => mergeHalves(ws, problem, middle, alpha, beta));
  return true;
}
