// Norms of a block in any array. NaN propagates.

import { Block, stridedAsum, stridedMaxAbs, stridedNrm2, type Workspace } from "../backend/mod.ts";

/** The block or its transpose, whichever has the quicker columns. */
function alongStorage(a: Block): Block {
  return a.isColumnMajor || a.cols === 1 ? a : a.transposed;
}

/** The largest magnitude. */
export function maxNorm(a: Block): number {
  const lines = alongStorage(a);
  let largest = 0;
  for (let j = 0; j < lines.cols; j++) {
    largest = Math.max(largest, stridedMaxAbs(lines.rows, lines.data, lines.at(0, j), lines.rowStride));
  }
  return largest;
}

/** ‖A‖₁, the largest sum of magnitudes in a column. That of the transpose is ‖A‖∞. */
export function oneNorm(a: Block): number {
  if (a.isEmpty) return 0;
  const { data, rows, cols } = a;
  if (a.isColumnMajor) {
    let largest = 0;
    for (let j = 0; j < cols; j++) largest = Math.max(largest, stridedAsum(rows, data, a.at(0, j), 1));
    return largest;
  }
  const sums = new Float64Array(cols);
  for (let i = 0; i < rows; i++) {
    const row = a.at(i);
    for (let j = 0; j < cols; j++) sums[j] += Math.abs(data[row + j]);
  }
  return stridedMaxAbs(cols, sums, 0, 1);
}

/** The Frobenius norm, without overflow or underflow. */
export function frobeniusNorm(a: Block): number {
  if (a.isEmpty) return 0;
  const lines = alongStorage(a);
  const norms = new Float64Array(lines.cols);
  for (let j = 0; j < lines.cols; j++) norms[j] = stridedNrm2(lines.rows, lines.data, lines.at(0, j), lines.rowStride);
  return stridedNrm2(lines.cols, norms, 0, 1);
}

/** The sum of the squares of a column-major block, on the workspace's kernels. It can overflow and underflow. */
export function sumOfSquares(ws: Workspace, a: Block): number {
  const hasGaps = a.colStride !== a.rows;
  const lines = hasGaps ? a : Block.vector(a.data, a.rows * a.cols, 1, a.offset);
  let sum = 0;
  for (let j = 0; j < lines.cols; j++) {
    const column = lines.column(j);
    sum += ws.dot(column, column);
  }
  return sum;
}
