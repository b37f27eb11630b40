import { leading, REFLECTION_SIZE } from "../../backend/mod.ts";
import type { SchurProblem } from "./schur_problem.ts";

/** A pair of shifts takes three doubles: real parts x and y, and the imaginary part ω of x + iω and y − iω. */
export const SHIFT_PAIR_SIZE = 3;

/** Bulges follow each other this many rows apart. */
const SPACING = 3;

/**
 * Makes the reflection of rows k … k + 2 that starts a bulge, at the block's first row, or pushes it down a row, and
 * writes its v₁, v₂ and τ at `to`.
 */
function makeReflection(
  { ws: { heap }, h, ld }: SchurProblem,
  first: number,
  last: number,
  k: number,
  shifts: number,
  to: number,
): void {
  const column = h + k + (k - 1) * ld, corner = column + ld, three = k + 2 <= last;
  let x: number, y: number, z: number;
  if (k > first) {
    x = heap[column];
    y = heap[column + 1];
    z = three ? heap[column + 2] : 0;
  } else {
    // The first column of (H − s₁)(H − s₂), scaled against underflow.
    const from1 = heap[corner] - heap[shifts], from2 = heap[corner] - heap[shifts + 1], omega = heap[shifts + 2];
    const size = Math.abs(from2) + Math.abs(omega) + Math.abs(heap[corner + 1]) || 1, below = heap[corner + 1] / size;
    x = from1 * (from2 / size) + omega * (omega / size) + heap[corner + ld] * below;
    y = below * (from1 + (heap[corner + ld + 1] - heap[shifts + 1]));
    z = below * heap[corner + ld + 2];
  }
  if (y === 0 && z === 0) return void (heap[to] = heap[to + 1] = heap[to + 2] = 0);
  const scale = Math.abs(x) + Math.abs(y) + Math.abs(z) < 1e-140 ? 2 ** 600 : 1;
  x *= scale;
  y *= scale;
  z *= scale;
  const norm = Math.sqrt(x * x + y * y + z * z), beta = x < 0 ? norm : -norm;
  heap[to] = y / (x - beta);
  heap[to + 1] = z / (x - beta);
  heap[to + 2] = (beta - x) / beta;
  if (k === first) return;
  heap[column] = beta / scale;
  heap[column + 1] = 0;
  if (three) heap[column + 2] = 0;
}

/**
 * A QR sweep over the block with `pairs` pairs of shifts, as a train of small bulges (Braman, Byers and Mathias, SIAM J.
 * Matrix Anal. Appl. 23, 2002). The train crosses one diagonal window at a time. The reflections are recorded, and applied to
 * the rest of H and to Z afterwards, in strips that stay in the cache.
 */
export function chaseBulges(problem: SchurProblem, first: number, last: number, pairs: number, shifts: number): void {
  const { ws, n, h, ld, z, vectors } = problem, { heap, top } = ws;
  const length = SPACING * (pairs - 1), advance = pairs === 1 ? last - first : length + SPACING;
  const record = ws.alloc(REFLECTION_SIZE * pairs * advance),
    topRow = vectors ? 0 : first,
    endColumn = vectors ? n : last + 1;
  for (let lead = first; lead - length < last; lead += advance) {
    const start = Math.max(first, lead - length), end = Math.min(last + 1, lead + advance + 2);
    // A lone bulge would not repay transposing the rows to its right, so it updates them as it goes.
    const nearEnd = pairs === 1 ? endColumn : end;
    let next = record;
    for (let bulge = 0; bulge < pairs; bulge++) {
      const from = lead - SPACING * bulge;
      for (let k = Math.max(first, from); k < Math.min(last, from + advance); k++, next += REFLECTION_SIZE) {
        heap[next] = k - start;
        makeReflection(problem, first, last, k, shifts + SHIFT_PAIR_SIZE * bulge, next + 1);
        ws.reflect(nearEnd - k, h + k + k * ld, 1, ld, next);
        ws.reflect(Math.min(last, k + 3) - start + 1, h + start + k * ld, ld, 1, next);
      }
    }
    const count = (next - record) / REFLECTION_SIZE, width = end - start, beyond = endColumn - nearEnd;
    ws.reflectColumns(start - topRow, h + topRow + start * ld, ld, count, record);
    if (vectors) ws.reflectColumns(n, z + start * ld, ld, count, record);
    if (beyond === 0) continue;
    const mark = ws.top, ldt = leading(beyond), transposed = ws.alloc(ldt * width), rows = h + start + end * ld;
    ws.transpose(width, beyond, rows, ld, transposed, ldt);
    ws.reflectColumns(beyond, transposed, ldt, count, record);
    ws.transpose(beyond, width, transposed, ldt, rows, ld);
    ws.top = mark;
  }
  ws.top = top;
}
