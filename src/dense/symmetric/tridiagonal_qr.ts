import type { Workspace } from "../../backend/mod.ts";
import { makeRotation, rotation } from "../_rotation.ts";
import { EPSILON, hypot } from "../scaling.ts";

/**
 * Replaces d with the unsorted eigenvalues of a normalised tridiagonal matrix, by implicit QR steps with Wilkinson's shift,
 * and applies the rotations to `rows` rows of Z. It returns whether it converged.
 */
export function steqr(ws: Workspace, n: number, d: number, e: number, rows: number, z: number, ldz: number): boolean {
  const { heap } = ws;
  for (let last = n - 1, sweeps = 0; last > 0;) {
    let first = last;
    for (; first > 0; first--) {
      const beside = Math.abs(heap[d + first - 1]) + Math.abs(heap[d + first]);
      if (Math.abs(heap[e + first - 1]) <= EPSILON * (beside + EPSILON)) break;
    }
    if (first > 0) heap[e + first - 1] = 0;
    if (first === last) {
      last--;
      continue;
    }
    if (++sweeps > 50 * n) return false;
    const corner = heap[e + last - 1], half = (heap[d + last - 1] - heap[d + last]) / 2;
    const shift = heap[d + last] - corner * (corner / (half + (half < 0 ? -1 : 1) * hypot(half, corner)));
    // `moved` is what the previous rotation took from this diagonal element.
    let x = heap[d + first] - shift, c = 1, s = 1, moved = 0;
    for (let k = first; k < last; k++) {
      const coupling = c * heap[e + k], length = makeRotation(x, s * heap[e + k]);
      if (k > first) heap[e + k - 1] = length;
      c = rotation[0];
      s = rotation[1];
      const diagonal = heap[d + k] - moved, mixed = (heap[d + k + 1] - diagonal) * s + 2 * c * coupling;
      moved = s * mixed;
      heap[d + k] = diagonal + moved;
      x = c * mixed - coupling;
      if (rows > 0) ws.rot(rows, z + k * ldz, z + (k + 1) * ldz, c, s);
    }
    heap[d + last] -= moved;
    heap[e + last - 1] = x;
  }
  return true;
}
