import { type Block, checkpoint, type Workspace } from "../../backend/mod.ts";
import { makeRotation, rotation } from "../_rotation.ts";
import { EPSILON, hypot } from "../scaling.ts";
import type { TwoDiagonals } from "./reduction.ts";

/** The first row of the unreduced block that ends at `last`, after zeroing the element that ties it to the rest. */
function blockStart(heap: Float64Array, d: number, e: number, last: number): number {
  for (let first = last; first > 0; first--) {
    const beside = Math.abs(heap[d + first - 1]) + Math.abs(heap[d + first]);
    if (Math.abs(heap[e + first - 1]) > EPSILON * (beside + EPSILON)) continue;
    heap[e + first - 1] = 0;
    return first;
  }
  return 0;
}

/** One implicit QR step on the block, with Wilkinson's shift. */
function sweep(ws: Workspace, d: number, e: number, first: number, last: number, z: Block): void {
  const { heap } = ws;
  const corner = heap[e + last - 1];
  const half = (heap[d + last - 1] - heap[d + last]) / 2;
  const shift = heap[d + last] - corner * (corner / (half + (half < 0 ? -1 : 1) * hypot(half, corner)));
  let x = heap[d + first] - shift;
  let c = 1;
  let s = 1;
  // What the previous rotation took from this diagonal element.
  let moved = 0;
  for (let k = first; k < last; k++) {
    const coupling = c * heap[e + k];
    const length = makeRotation(x, s * heap[e + k]);
    if (k > first) heap[e + k - 1] = length;
    c = rotation[0];
    s = rotation[1];
    const diagonal = heap[d + k] - moved;
    const mixed = (heap[d + k + 1] - diagonal) * s + 2 * c * coupling;
    moved = s * mixed;
    heap[d + k] = diagonal + moved;
    x = c * mixed - coupling;
    if (z.rows > 0) ws.rotateColumns(z, k, k + 1, c, s);
  }
  heap[d + last] -= moved;
  heap[e + last - 1] = x;
}

/**
 * Replaces d with the unsorted eigenvalues of a normalised tridiagonal matrix, and applies the rotations to Z, which may
 * have no rows (steqr). It returns whether it converged.
 */
export function tridiagonalQr(ws: Workspace, { d, e }: TwoDiagonals, z: Block): boolean {
  let sweepsLeft = 50 * d.rows;
  for (let last = d.rows - 1; last > 0;) {
    checkpoint();
    const first = blockStart(ws.heap, d.offset, e.offset, last);
    if (first === last) last--;
    else if (sweepsLeft-- > 0) sweep(ws, d.offset, e.offset, first, last, z);
    else return false;
  }
  return true;
}
