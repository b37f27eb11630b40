import { leading, stridedMaxAbs, type Workspace } from "../../backend/mod.ts";
import { makeRotation, rotation } from "../_rotation.ts";
import { LEAF_ORDER, Merge } from "../divide_and_conquer/merge.ts";
import { EPSILON, normalisingScale } from "../scaling.ts";
import { bdsqr } from "./bidiagonal_qr.ts";

/** Chases the one element of an extra last column up and out of the matrix, leaving a square one. */
function removeExtraColumn(ws: Workspace, n: number, d: number, e: number, v: number, ld: number): void {
  const { heap } = ws;
  for (let k = n - 1, stray = heap[e + k]; k >= 0; k--) {
    heap[d + k] = makeRotation(heap[d + k], stray);
    ws.rot(n + 1, v + k * ld, v + n * ld, rotation[0], rotation[1]);
    if (k === 0) break;
    stray = -rotation[1] * heap[e + k - 1];
    heap[e + k - 1] *= rotation[0];
  }
}

/**
 * Gu and Eisenstat's divide and conquer (SIAM J. Matrix Anal. Appl. 16, 1995) for a normalised n×cols upper bidiagonal matrix,
 * where cols is n or n + 1. It replaces d with the unsorted singular values, and U and V, which must start as identities, with
 * the singular vectors. It returns whether it converged.
 */
export function bdsdc(
  ws: Workspace,
  n: number,
  cols: number,
  d: number,
  e: number,
  u: number,
  v: number,
  ld: number,
): boolean {
  if (n <= LEAF_ORDER) {
    if (cols > n) removeExtraColumn(ws, n, d, e, v, ld);
    return bdsqr(ws, n, d, e, { u, uRows: n, v, vRows: cols, ld });
  }
  // Taking out the middle row leaves two bidiagonal blocks, the first with an extra column.
  const { heap, top } = ws, middle = n >> 1, split = middle + 1, corner = split * (ld + 1);
  const alpha = heap[d + middle], beta = heap[e + middle];
  if (!bdsdc(ws, middle, split, d, e, u, v, ld)) return false;
  if (!bdsdc(ws, n - split, cols - split, d + split, e + split, u + corner, v + corner, ld)) return false;
  heap[d + middle] = 0;
  if (alpha === 0 && beta === 0) return true;

  // In the blocks' bases the matrix is diag(d), with z in place of the middle row.
  const norm = Math.max(stridedMaxAbs(n, heap, d, 1), Math.abs(alpha), Math.abs(beta));
  const scale = normalisingScale(norm), tolerance = 4 * EPSILON * Math.max(1, norm * scale), z = ws.alloc(cols);
  ws.scal(n, scale, d);
  for (let j = 0; j < cols; j++) {
    heap[z + j] = j < split ? alpha * scale * heap[v + middle + j * ld] : beta * scale * heap[v + split + j * ld];
  }
  if (cols > n) {
    heap[z + middle] = makeRotation(heap[z + middle], heap[z + n]);
    ws.rot(cols, v + middle * ld, v + n * ld, rotation[0], rotation[1]);
  }
  const merge = new Merge(ws, n, split, d, z);
  merge.pin(middle);
  merge.deflate(tolerance, tolerance, (i, j, c, s) => {
    ws.rot(n, u + i * ld, u + j * ld, c, s);
    ws.rot(cols, v + i * ld, v + j * ld, c, s);
  });
  // The pole at zero cannot be deflated, so it is given a weight and some room, at the cost of a rounding error.
  const k = merge.kept.length;
  if (k > 1) {
    if (Math.abs(heap[z + middle]) < EPSILON) heap[z + middle] = EPSILON;
    heap[d + merge.kept[1]] = Math.max(heap[d + merge.kept[1]], EPSILON);
  } else if (Math.abs(heap[z + middle]) < 1e-100) heap[z + middle] = 1e-100;
  const { poles, vectors } = merge.solve(true);
  merge.update(cols, v, ld, vectors);
  for (let i = 0, column = vectors; i < k; i++, column += leading(k)) {
    heap[column] = -1;
    for (let j = 1; j < k; j++) heap[column + j] *= heap[poles + j];
  }
  merge.update(n, u, ld, vectors);
  ws.scal(n, 1 / scale, d);
  ws.top = top;
  return true;
}
