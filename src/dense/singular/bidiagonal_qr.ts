import type { Workspace } from "../../backend/mod.ts";
import { makeRotation, rotation } from "../_rotation.ts";
import { EPSILON, hypot } from "../scaling.ts";

/** The matrices that gather the rotations: `uRows` rows of U and `vRows` rows of V, both 0 for values alone. */
export interface SingularVectors {
  u: number;
  uRows: number;
  v: number;
  vRows: number;
  ld: number;
}

const TOLERANCE = 4 * EPSILON;

function rotate(ws: Workspace, rows: number, matrix: number, ld: number, k: number): void {
  if (rows > 0) ws.rot(rows, matrix + k * ld, matrix + (k + 1) * ld, rotation[0], rotation[1]);
}

/** Demmel and Kahan's sweep with no shift and no subtraction, which keeps tiny values accurate and expels zeros. */
function sweepWithoutShift(
  ws: Workspace,
  first: number,
  last: number,
  d: number,
  e: number,
  { u, uRows, v, vRows, ld }: SingularVectors,
): void {
  const { heap } = ws;
  let rightC = 1, leftC = 1, leftS = 0;
  for (let k = first; k < last; k++) {
    const length = makeRotation(heap[d + k] * rightC, heap[e + k]), rightS = rotation[1];
    rightC = rotation[0];
    rotate(ws, vRows, v, ld, k);
    if (k > first) heap[e + k - 1] = leftS * length;
    heap[d + k] = makeRotation(leftC * length, heap[d + k + 1] * rightS);
    leftC = rotation[0];
    leftS = rotation[1];
    rotate(ws, uRows, u, ld, k);
  }
  heap[e + last - 1] = heap[d + last] * rightC * leftS;
  heap[d + last] *= rightC * leftC;
}

/** Golub and Kahan's sweep: an implicit QR step on BᵀB − shift². */
function sweep(
  ws: Workspace,
  first: number,
  last: number,
  shift: number,
  d: number,
  e: number,
  { u, uRows, v, vRows, ld }: SingularVectors,
): void {
  const { heap } = ws, lead = heap[d + first];
  let x = (Math.abs(lead) - shift) * (Math.sign(lead) + shift / lead), bulge = heap[e + first];
  for (let k = first; k < last; k++) {
    const length = makeRotation(x, bulge), c = rotation[0], s = rotation[1];
    if (k > first) heap[e + k - 1] = length;
    rotate(ws, vRows, v, ld, k);
    const above = c * heap[e + k] - s * heap[d + k], next = c * heap[d + k + 1];
    heap[d + k] = makeRotation(c * heap[d + k] + s * heap[e + k], s * heap[d + k + 1]);
    rotate(ws, uRows, u, ld, k);
    x = rotation[0] * above + rotation[1] * next;
    heap[d + k + 1] = rotation[0] * next - rotation[1] * above;
    if (k + 1 === last) break;
    bulge = rotation[1] * heap[e + k + 1];
    heap[e + k + 1] *= rotation[0];
  }
  heap[e + last - 1] = x;
}

/** The smaller singular value of [f g; 0 h]. */
function smallerSingularValue(f: number, g: number, h: number): number {
  const larger = (hypot(Math.abs(f) + Math.abs(h), g) + hypot(Math.abs(f) - Math.abs(h), g)) / 2;
  return Math.abs(f / larger * h);
}

/**
 * Replaces d with the unsorted singular values of a normalised upper bidiagonal matrix, and gathers the rotations.
 * It returns whether it converged.
 */
export function bdsqr(ws: Workspace, n: number, d: number, e: number, vectors: SingularVectors): boolean {
  const { heap } = ws;
  for (let last = n - 1, steps = 0; last > 0;) {
    if (Math.abs(heap[e + last - 1]) <= TOLERANCE * Math.abs(heap[d + last])) {
      last--;
      continue;
    }
    let first = last - 1;
    while (first > 0 && heap[e + first - 1] !== 0) first--;
    // `running` estimates the smallest singular value of the part above, so the test disturbs none by more than TOLERANCE.
    let running = Math.abs(heap[d + first]), smallest = running, largest = running, split = false;
    for (let k = first; k < last && !split; k++) {
      const above = Math.abs(heap[e + k]), diagonal = Math.abs(heap[d + k + 1]);
      split = above <= TOLERANCE * running || above < 1e-290;
      if (split) heap[e + k] = 0;
      running = diagonal * (running / (running + above));
      smallest = Math.min(smallest, running);
      largest = Math.max(largest, above, diagonal);
    }
    if (split) continue;
    if ((steps += last - first) > 50 * n * n) return false;
    const shift = smallerSingularValue(heap[d + last - 1], heap[e + last - 1], heap[d + last]);
    if (smallest <= EPSILON * largest || (shift / heap[d + first]) ** 2 < EPSILON) {
      sweepWithoutShift(ws, first, last, d, e, vectors);
    } else sweep(ws, first, last, shift, d, e, vectors);
  }
  for (let j = 0; j < n; j++) {
    if (heap[d + j] < 0) ws.scal(vectors.vRows, -1, vectors.v + j * vectors.ld);
    heap[d + j] = Math.abs(heap[d + j]);
  }
  return true;
}
