import { type Block, checkpoint } from "../../backend/mod.ts";
import { REFLECTION_SIZE } from "../kernels/eigen.ts";
import type { SchurProblem } from "./schur_problem.ts";

/** A pair of shifts is a column of three: real parts x and y, and the imaginary part ω of x + iω and y − iω. */
export const SHIFT_PAIR_SIZE = 3;

/** Bulges follow each other this many rows apart. */
const SPACING = 3;

/** Writes at `to` the v₁, v₂ and τ of the reflection that takes (x, y, z) to (β, 0, 0), and returns β. */
function recordReflection(heap: Float64Array, to: number, x: number, y: number, z: number): number {
  if (y === 0 && z === 0) {
    for (let i = 0; i < 3; i++) heap[to + i] = 0;
    return x;
  }
  const scale = Math.abs(x) + Math.abs(y) + Math.abs(z) < 1e-140 ? 2 ** 600 : 1;
  x *= scale;
  y *= scale;
  z *= scale;
  const norm = Math.sqrt(x * x + y * y + z * z);
  const beta = x < 0 ? norm : -norm;
  heap[to] = y / (x - beta);
  heap[to + 1] = z / (x - beta);
  heap[to + 2] = (beta - x) / beta;
  return beta / scale;
}

/** Records the reflection that starts a bulge at row k: that of the first column of (H − s₁)(H − s₂). */
function startBulge(h: Block, k: number, shifts: Block, pair: number, to: number): void {
  const fromFirst = h.get(k, k) - shifts.get(0, pair);
  const fromSecond = h.get(k, k) - shifts.get(1, pair);
  const omega = shifts.get(2, pair);
  // Dividing by this guards against underflow.
  const size = Math.abs(fromSecond) + Math.abs(omega) + Math.abs(h.get(k + 1, k)) || 1;
  const below = h.get(k + 1, k) / size;
  const x = fromFirst * (fromSecond / size) + omega * (omega / size) + h.get(k, k + 1) * below;
  const y = below * (fromFirst + (h.get(k + 1, k + 1) - shifts.get(1, pair)));
  recordReflection(h.data, to, x, y, below * h.get(k + 2, k + 1));
}

/** Records the reflection that pushes the bulge at `column` down a row, and applies it to that column. */
function pushBulge(heap: Float64Array, column: number, hasThirdRow: boolean, to: number): void {
  heap[column] = recordReflection(heap, to, heap[column], heap[column + 1], hasThirdRow ? heap[column + 2] : 0);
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
 * A QR sweep over the block with the given pairs of shifts, as a train of small bulges (Braman, Byers and Mathias, SIAM J.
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
