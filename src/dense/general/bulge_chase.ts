import { type Block, checkpoint } from "../../backend/mod.ts";
import { REFLECTION_SIZE } from "../kernels/eigen.ts";
import type { SchurProblem } from "./schur_problem.ts";

/** A pair of shifts is a column of three: real parts x and y, and the imaginary part ω of x + iω and y − iω. */
export const SHIFT_PAIR_SIZE = 3;

/** Bulges follow each other this many rows apart. */
const SPACING = 3;

/**
 * Replaces the (x, y, z) at `to` with the v₁, v₂ and τ of the reflection that takes it to (β, 0, 0), and writes β at `betaAt`.
 * The numbers pass through the heap because the engine would box them as arguments.
 */
function makeReflection(heap: Float64Array, to: number, betaAt: number): void {
  if (heap[to + 1] === 0 && heap[to + 2] === 0) {
    heap[betaAt] = heap[to];
    heap[to] = 0;
    return;
  }
  const scale = Math.abs(heap[to]) + Math.abs(heap[to + 1]) + Math.abs(heap[to + 2]) < 1e-140 ? 2 ** 600 : 1;
  const x = heap[to] * scale;
  const y = heap[to + 1] * scale;
  const z = heap[to + 2] * scale;
  const norm = Math.sqrt(x * x + y * y + z * z);
  const beta = x < 0 ? norm : -norm;
  heap[to] = y / (x - beta);
  heap[to + 1] = z / (x - beta);
  heap[to + 2] = (beta - x) / beta;
  heap[betaAt] = beta / scale;
}

/** Records the reflection that starts a bulge at row k: that of the first column of (H − s₁)(H − s₂). */
function startBulge(h: Block, k: number, shifts: Block, pair: number, to: number): void {
  const { data: heap, colStride } = h;
  const corner = h.at(k, k);
  const shift = shifts.at(0, pair);
  const fromFirst = heap[corner] - heap[shift];
  const fromSecond = heap[corner] - heap[shift + 1];
  const omega = heap[shift + 2];
  // Dividing by this guards against underflow.
  const size = Math.abs(fromSecond) + Math.abs(omega) + Math.abs(heap[corner + 1]) || 1;
  const below = heap[corner + 1] / size;
  heap[to] = fromFirst * (fromSecond / size) + omega * (omega / size) + heap[corner + colStride] * below;
  heap[to + 1] = below * (fromFirst + (heap[corner + colStride + 1] - heap[shift + 1]));
  heap[to + 2] = below * heap[corner + colStride + 2];
  // β is of no use here, and neither is this pair of shifts any more.
  makeReflection(heap, to, shift);
}

/** Records the reflection that pushes the bulge at `column` down a row, and applies it to that column. */
function pushBulge(heap: Float64Array, column: number, hasThirdRow: boolean, to: number): void {
  heap[to] = heap[column];
  heap[to + 1] = heap[column + 1];
  heap[to + 2] = hasThirdRow ? heap[column + 2] : 0;
  makeReflection(heap, to, column);
  heap[column + 1] = 0;
  if (hasThirdRow) heap[column + 2] = 0;
}

/** Applies the first `count` recorded reflections to the columns of A. */
function reflectColumns({ ws, kernels }: SchurProblem, a: Block, record: Block, count: number): void {
  const pieces = ws.piecesFor(a.rows * count);
  if (pieces < 2) kernels.reflectColumns(a.rows, a.offset, a.colStride, count, record.offset);
  else {ws.share(
      kernels.reflectColumns,
      pieces,
      a.rows,
      8,
      (i, size) => [size, a.at(i), a.colStride, count, record.offset],
    );}
}

/** Likewise to its rows, on a copy in which they are contiguous. */
function reflectRows(problem: SchurProblem, a: Block, record: Block, count: number): void {
  problem.ws.scoped(() => {
    const transposed = problem.ws.copyOf(a.transposed);
    reflectColumns(problem, transposed, record, count);
    a.assign(transposed.transposed);
  });
}

/** How many rows a train of bulges moves between two updates of the rest of H. A lone bulge goes all the way. */
function advanceOf(pairs: number, order: number): number {
  return pairs === 1 ? order - 1 : SPACING * pairs;
}

/** The room that `chaseBulges` needs for its record, with up to `pairs` pairs of shifts and a block of up to this order. */
export function recordSize(pairs: number, order: number): number {
  return REFLECTION_SIZE * Math.max(order, pairs * advanceOf(pairs, order));
}

/**
 * A QR sweep over the block with the given pairs of shifts, which it uses up, as a train of small bulges (Braman, Byers and Mathias, SIAM J.
 * Matrix Anal. Appl. 23, 2002). The train crosses one diagonal window at a time. The reflections are recorded, and applied to
 * the rest of H and to Z afterwards, in strips that stay in the cache.
 */
export function chaseBulges(problem: SchurProblem, first: number, last: number, shifts: Block, record: Block): void {
  const { h, z, kernels, wantsVectors } = problem;
  const { data: heap, offset, colStride } = h;
  const pairs = shifts.cols;
  const length = SPACING * (pairs - 1);
  const advance = advanceOf(pairs, last - first + 1);
  const topRow = wantsVectors ? 0 : first;
  const endColumn = wantsVectors ? h.cols : last + 1;
  for (let lead = first; lead - length < last; lead += advance) {
    checkpoint();
    const start = Math.max(first, lead - length);
    const end = Math.min(last + 1, lead + advance + 2);
    // A lone bulge would not repay transposing the rows to its right, so it updates them as it goes.
    const nearEnd = pairs === 1 ? endColumn : end;
    let count = 0;
    for (let pair = 0; pair < pairs; pair++) {
      const from = lead - SPACING * pair;
      for (let k = Math.max(first, from); k < Math.min(last, from + advance); k++) {
        const reflection = record.offset + REFLECTION_SIZE * count++;
        const corner = offset + k * (colStride + 1);
        heap[reflection] = k - start;
        if (k === first) startBulge(h, k, shifts, pair, reflection + 1);
        else pushBulge(heap, corner - colStride, k + 2 <= last, reflection + 1);
        kernels.reflect(nearEnd - k, corner, 1, colStride, reflection);
        kernels.reflect(Math.min(last, k + 3) - start + 1, corner - k + start, colStride, 1, reflection);
      }
    }
    const width = end - start;
    if (start > topRow) reflectColumns(problem, h.part(topRow, start, start - topRow, width), record, count);
    if (wantsVectors) reflectColumns(problem, z.from(0, start), record, count);
    if (nearEnd < endColumn) reflectRows(problem, h.part(start, end, width, endColumn - end), record, count);
  }
}
