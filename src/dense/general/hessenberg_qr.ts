import type { Block } from "../../backend/mod.ts";
import { chaseBulges, recordSize, SHIFT_PAIR_SIZE } from "./bulge_chase.ts";
import { deflateEarly } from "./early_deflation.ts";
import type { SchurProblem } from "./schur_problem.ts";

/** Blocks up to this order take Francis's plain double-shift steps. */
const SMALL_BLOCK = 75;

/** The most rows in a deflation window. */
export const MAX_WINDOW = 72;

function windowFor(order: number): number {
  return Math.min(MAX_WINDOW, Math.round(2 * Math.sqrt(order)));
}

function pairsFor(order: number): number {
  return order > SMALL_BLOCK ? Math.ceil(windowFor(order) / 3) : 1;
}

function setPair(shifts: Block, pair: number, x: number, y: number, omega: number): void {
  shifts.set(0, pair, x);
  shifts.set(1, pair, y);
  shifts.set(2, pair, omega);
}

/** Sets the first pair to the eigenvalues of the 2×2 block that ends at `last`; of two real ones, to the nearer twice. */
function setTrailingShifts(h: Block, last: number, shifts: Block): void {
  const b = h.get(last - 1, last);
  const c = h.get(last, last - 1);
  const d = h.get(last, last);
  const half = (h.get(last - 1, last - 1) - d) / 2;
  const size = Math.abs(half) + Math.abs(b) + Math.abs(c);
  const discriminant = (half / size) ** 2 + (b / size) * (c / size);
  const root = size * Math.sqrt(Math.abs(discriminant));
  const signedRoot = half < 0 ? -root : root;
  const real = discriminant <= 0 ? d + half : d - b / (half + signedRoot) * c;
  setPair(shifts, 0, real, real, discriminant < 0 ? root : 0);
}

/** Shifts unrelated to the eigenvalues, which break the symmetry that stalls QR on, say, a cyclic permutation. */
function setExceptionalShifts(h: Block, row: number, shifts: Block): void {
  const size = Math.abs(h.get(row, row - 1)) + Math.abs(h.get(row - 1, row - 2));
  const real = h.get(row, row) + 0.75 * size;
  setPair(shifts, 0, real, real, 0.66 * size);
}

/** Pairs up the eigenvalues in rows `from` to `last`, from the bottom, and returns the number of pairs. */
function gatherShifts({ re, im }: SchurProblem, from: number, last: number, shifts: Block): number {
  let pairs = 0;
  let unpaired = -1;
  for (let k = last; k >= from && pairs < shifts.cols; k--) {
    if (im.get(k) !== 0) {
      setPair(shifts, pairs++, re.get(k), re.get(k), im.get(k));
      k--;
    } else if (unpaired >= 0) {
      setPair(shifts, pairs++, re.get(k), re.get(unpaired), 0);
      unpaired = -1;
    } else {
      unpaired = k;
    }
  }
  return pairs;
}

function iterate(problem: SchurProblem, low: number, high: number): boolean {
  const { ws, h } = problem;
  const shifts = ws.matrix(SHIFT_PAIR_SIZE, pairsFor(high - low));
  const record = ws.vector(recordSize(shifts.cols, high - low));
  const limit = 30 * Math.max(10, high - low);
  let last = high - 1;
  let stalled = 0;
  while (last >= low && stalled <= limit) {
    const first = problem.blockStart(low, last);
    const order = last - first + 1;
    if (order <= 2) {
      problem.finishBlock(first, last);
      last = first - 1;
      stalled = 0;
      continue;
    }
    stalled++;
    let pairs = 0;
    if (stalled % 10 === 0) {
      setExceptionalShifts(h, stalled % 20 ? last : first + 2, shifts);
      pairs = 1;
    } else if (order > SMALL_BLOCK) {
      const size = windowFor(order);
      const start = last + 1 - size;
      const deflated = deflateWindow(problem, first, last, size);
      last -= deflated;
      if (deflated > 0) stalled = 0;
      // After a good harvest, looking again is cheaper than a sweep.
      if (deflated > 0.2 * size) continue;
      pairs = gatherShifts(problem, start, last, shifts.left(pairsFor(order)));
    }
    if (pairs === 0) setTrailingShifts(h, last, shifts);
    chaseBulges(problem, first, last, shifts.left(Math.max(1, pairs)), record);
  }
  return last < low;
}

function deflateWindow(problem: SchurProblem, first: number, last: number, size: number): number {
  return problem.ws.scoped(() => deflateEarly(problem, first, last, size, (window) => hessenbergQr(window, 0, size)));
}

/** Brings the block [low, high) of H to real Schur form and records its eigenvalues (hseqr). Returns whether it converged. */
export function hessenbergQr(problem: SchurProblem, low: number, high: number): boolean {
  return problem.ws.scoped(() => iterate(problem, low, high));
}
