import { type Block, checkpoint, type Workspace } from "../../backend/mod.ts";
import { makeRotation, rotation } from "../_rotation.ts";
import { EPSILON, hypot } from "../scaling.ts";
import type { TwoDiagonals } from "../symmetric/reduction.ts";

/** An upper bidiagonal matrix, and the matrices that gather its rotations. These have no rows when only values are wanted. */
export interface BidiagonalProblem extends TwoDiagonals {
  u: Block;
  v: Block;
}

const TOLERANCE = 4 * EPSILON;

/** Applies the latest rotation to columns k and k + 1. */
function gather(ws: Workspace, vectors: Block, k: number): void {
  if (vectors.rows > 0) ws.rotateColumns(vectors, k, k + 1, rotation[0], rotation[1]);
}

/** Demmel and Kahan's sweep with no shift and no subtraction, which keeps tiny values accurate and expels zeros. */
function sweepWithoutShift(ws: Workspace, problem: BidiagonalProblem, first: number, last: number): void {
  const { heap } = ws;
  const d = problem.d.offset;
  const e = problem.e.offset;
  let rightC = 1;
  let leftC = 1;
  let leftS = 0;
  for (let k = first; k < last; k++) {
    const length = makeRotation(heap[d + k] * rightC, heap[e + k]);
    const rightS = rotation[1];
    rightC = rotation[0];
    gather(ws, problem.v, k);
    if (k > first) heap[e + k - 1] = leftS * length;
    heap[d + k] = makeRotation(leftC * length, heap[d + k + 1] * rightS);
    leftC = rotation[0];
    leftS = rotation[1];
    gather(ws, problem.u, k);
  }
  heap[e + last - 1] = heap[d + last] * rightC * leftS;
  heap[d + last] *= rightC * leftC;
}

/** Golub and Kahan's sweep: an implicit QR step on BᵀB − shift². */
function sweep(ws: Workspace, problem: BidiagonalProblem, first: number, last: number, shift: number): void {
  const { heap } = ws;
  const d = problem.d.offset;
  const e = problem.e.offset;
  const lead = heap[d + first];
  let x = (Math.abs(lead) - shift) * (Math.sign(lead) + shift / lead);
  let bulge = heap[e + first];
  for (let k = first; k < last; k++) {
    const length = makeRotation(x, bulge);
    const c = rotation[0];
    const s = rotation[1];
    if (k > first) heap[e + k - 1] = length;
    gather(ws, problem.v, k);

    const above = c * heap[e + k] - s * heap[d + k];
    const next = c * heap[d + k + 1];
    heap[d + k] = makeRotation(c * heap[d + k] + s * heap[e + k], s * heap[d + k + 1]);
    gather(ws, problem.u, k);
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

/** Zeroes the block's first negligible element of e. If it has none, says whether a shift would swamp its smallest value. */
function examine(heap: Float64Array, d: number, e: number, first: number, last: number): "split" | "graded" | "even" {
  // `running` estimates the smallest singular value of the part above, so the test disturbs none by more than TOLERANCE.
  let running = Math.abs(heap[d + first]);
  let smallest = running;
  let largest = running;
  for (let k = first; k < last; k++) {
    const above = Math.abs(heap[e + k]);
    const diagonal = Math.abs(heap[d + k + 1]);
    if (above <= TOLERANCE * running || above < 1e-290) {
      heap[e + k] = 0;
      return "split";
    }
    running = diagonal * (running / (running + above));
    smallest = Math.min(smallest, running);
    largest = Math.max(largest, above, diagonal);
  }
  return smallest <= EPSILON * largest ? "graded" : "even";
}

/**
 * Replaces d with the unsorted singular values of a normalised matrix, and gathers the rotations (bdsqr). It returns
 * whether it converged.
 */
export function bidiagonalQr(ws: Workspace, problem: BidiagonalProblem): boolean {
  const { d, e, v } = problem;
  let stepsLeft = 50 * d.rows * d.rows;
  for (let last = d.rows - 1; last > 0;) {
    if (Math.abs(e.get(last - 1)) <= TOLERANCE * Math.abs(d.get(last))) {
      last--;
      continue;
    }
    let first = last - 1;
    while (first > 0 && e.get(first - 1) !== 0) first--;
    checkpoint();
    const kind = examine(ws.heap, d.offset, e.offset, first, last);
    if (kind === "split") continue;
    stepsLeft -= last - first;
    if (stepsLeft < 0) return false;
    const shift = smallerSingularValue(d.get(last - 1), e.get(last - 1), d.get(last));
    const isShiftNegligible = (shift / d.get(first)) ** 2 < EPSILON;
    if (kind === "graded" || isShiftNegligible) sweepWithoutShift(ws, problem, first, last);
    else sweep(ws, problem, first, last, shift);
  }
  for (let j = 0; j < d.rows; j++) {
    if (d.get(j) < 0) ws.scaleColumn(v, j, -1);
    d.put(j, Math.abs(d.get(j)));
  }
  return true;
}
