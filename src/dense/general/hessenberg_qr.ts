import { leading } from "../../backend/mod.ts";
import { ormqr } from "../qr.ts";
import { EPSILON } from "../scaling.ts";
import { chaseBulges, SHIFT_PAIR_SIZE } from "./bulge_chase.ts";
import { gehrd, keepHessenberg } from "./reduction.ts";
import { SchurProblem } from "./schur_problem.ts";

/** Blocks up to this order take Francis's plain double-shift steps. */
const SMALL_BLOCK = 75;

/** The most rows in a deflation window. */
export const MAX_WINDOW = 72;

/** Writes the eigenvalues of the 2×2 block that ends at `last` as a pair of shifts; of two real ones, the nearer twice. */
function trailingShifts(problem: SchurProblem, last: number, to: number): void {
  const { heap } = problem.ws,
    d = problem.at(last, last),
    b = problem.at(last - 1, last),
    c = problem.at(last, last - 1);
  const half = (problem.at(last - 1, last - 1) - d) / 2, size = Math.abs(half) + Math.abs(b) + Math.abs(c);
  const discriminant = (half / size) ** 2 + (b / size) * (c / size), root = size * Math.sqrt(Math.abs(discriminant));
  heap[to] = heap[to + 1] = discriminant <= 0 ? d + half : d - b / (half + (half < 0 ? -root : root)) * c;
  heap[to + 2] = discriminant < 0 ? root : 0;
}

/** Shifts unrelated to the eigenvalues, which break the symmetry that stalls QR on, say, a cyclic permutation. */
function exceptionalShifts(problem: SchurProblem, row: number, to: number): void {
  const { heap } = problem.ws, size = Math.abs(problem.at(row, row - 1)) + Math.abs(problem.at(row - 1, row - 2));
  heap[to] = heap[to + 1] = problem.at(row, row) + 0.75 * size;
  heap[to + 2] = 0.66 * size;
}

/** M ← M·V, or with `left` M ← Vᵀ·M, where V has order w and the other dimension of M is `count`. */
function transform(
  { ws, ld }: SchurProblem,
  left: boolean,
  count: number,
  w: number,
  v: number,
  ldv: number,
  matrix: number,
): void {
  const { top } = ws, m = left ? w : count, n = left ? count : w, ldt = leading(m), product = ws.alloc(ldt * n);
  if (left) ws.gemm(true, false, m, n, w, 1, v, ldv, matrix, ld, 0, product, ldt);
  else ws.gemm(false, false, m, n, w, 1, matrix, ld, v, ldv, 0, product, ldt);
  ws.copy(m, n, product, ldt, matrix, ld);
  ws.top = top;
}

/**
 * Aggressive early deflation (Braman, Byers and Mathias, 2002, part II). The last w rows are brought to Schur form, which turns
 * the one element that ties them to the rest into a spike; eigenvalues at the foot of a negligible spike have converged.
 * It returns how many have, and leaves the others, which make good shifts, just above them in wr and wi.
 */
function deflateEarly(problem: SchurProblem, first: number, last: number, w: number): number {
  const { ws, n, h, ld, wr, wi, z, vectors } = problem,
    { heap, top } = ws,
    start = last + 1 - w,
    corner = h + start * (ld + 1);
  // The window has a border, so that the spike can be reduced as its first column.
  const ldw = leading(w + 1),
    bordered = ws.alloc(ldw * (w + 1)),
    t = bordered + 1 + ldw,
    v = ws.alloc(ldw * w),
    tau = ws.alloc(w);
  ws.clear(w + 1, w + 1, bordered, ldw);
  ws.copy(w, w, corner, ld, t, ldw);
  ws.clear(w, w, v, ldw, 1);
  let kept = w;
  if (hseqr(new SchurProblem(ws, w, t, ldw, wr + start, wi + start, true, v), 0, w)) {
    for (let j = 0; j < w; j++) heap[bordered + 1 + j] = heap[corner - ld] * heap[v + j * ldw];
    while (kept > 0) {
      const size = heap[wi + start + kept - 1] === 0 ? 1 : 2;
      const spike = Math.max(Math.abs(heap[bordered + kept]), Math.abs(heap[bordered + kept + 1 - size]));
      const modulus = Math.abs(heap[wr + start + kept - 1]) + Math.abs(heap[wi + start + kept - 1]);
      if (spike > 2 * EPSILON * (modulus || Math.abs(heap[corner - ld]))) break;
      kept -= size;
    }
  } else ws.clear(w, 1, wi + start, w);
  if (kept < w) {
    ws.clear(w - kept, 1, bordered + 1 + kept, ldw);
    gehrd(ws, w + 1, 0, kept + 1, bordered, ldw, tau);
    ormqr(ws, false, false, w, kept, kept, bordered + 1, ldw, tau, v, ldw);
    keepHessenberg(ws, w + 1, bordered, ldw);
    ws.copy(w, w + 1, bordered + 1, ldw, corner - ld, ld);
    const topRow = vectors ? 0 : first;
    transform(problem, false, start - topRow, w, v, ldw, h + topRow + start * ld);
    if (vectors) {
      transform(problem, true, n - last - 1, w, v, ldw, corner + w * ld);
      transform(problem, false, n, w, v, ldw, z + start * ld);
    }
  }
  ws.top = top;
  return w - kept;
}

/** Pairs up the eigenvalues in rows `from` to `last`, from the bottom, and returns the number of pairs. */
function gatherShifts(
  { ws: { heap }, wr, wi }: SchurProblem,
  from: number,
  last: number,
  most: number,
  to: number,
): number {
  let pairs = 0;
  for (let k = last, unpaired = -1; k >= from && pairs < most; k--) {
    const real = heap[wi + k] === 0;
    if (real && unpaired < 0) {
      unpaired = k;
      continue;
    }
    const pair = to + SHIFT_PAIR_SIZE * pairs++;
    heap[pair] = heap[wr + k];
    heap[pair + 1] = heap[wr + (real ? unpaired : k)];
    heap[pair + 2] = heap[wi + k];
    if (real) unpaired = -1;
    else k--;
  }
  return pairs;
}

/** Brings the block [low, high) of H to real Schur form and records its eigenvalues. It returns whether it converged. */
export function hseqr(problem: SchurProblem, low: number, high: number): boolean {
  const { ws } = problem,
    { top } = ws,
    shifts = ws.alloc(SHIFT_PAIR_SIZE * MAX_WINDOW),
    limit = 30 * Math.max(10, high - low);
  let last = high - 1;
  for (let stalled = 0; last >= low && stalled <= limit;) {
    const first = problem.blockStart(low, last), order = last - first + 1;
    if (order <= 2) {
      problem.finishBlock(first, last);
      last = first - 1;
      stalled = 0;
      continue;
    }
    let pairs = 0;
    if (++stalled % 10 === 0) {
      exceptionalShifts(problem, stalled % 20 ? last : first + 2, shifts + SHIFT_PAIR_SIZE * pairs++);
    } else if (order > SMALL_BLOCK) {
      const w = Math.min(MAX_WINDOW, Math.round(2 * Math.sqrt(order))),
        deflated = deflateEarly(problem, first, last, w);
      last -= deflated;
      if (deflated > 0) stalled = 0;
      // After a good harvest, looking again is cheaper than a sweep.
      if (deflated > 0.2 * w) continue;
      pairs = gatherShifts(problem, last + deflated + 1 - w, last, Math.ceil(w / 3), shifts);
    }
    if (pairs === 0) trailingShifts(problem, last, shifts + SHIFT_PAIR_SIZE * pairs++);
    chaseBulges(problem, first, last, pairs, shifts);
  }
  ws.top = top;
  return last < low;
}
