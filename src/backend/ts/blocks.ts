// The plain loops, applied to blocks. `Workspace` states their contracts.

import { Block } from "../block.ts";
import type { Triangle } from "../triangle.ts";
import { stridedGemm } from "./gemm.ts";
import { stridedAxpy, stridedKeep } from "./level1.ts";
import { dotLines, stridedTriangular, sumLines, symmetricLines } from "./level2.ts";

/** C ← beta·C as BLAS defines it for an output: beta = 0 clears C, even of NaN. */
export function keepOutput(c: Block, beta: number): void {
  if (c.isEmpty) return;
  if (c.cols > 1 && !c.isColumnMajor) return keepOutput(c.transposed, beta);
  for (let j = 0; j < c.cols; j++) stridedKeep(c.rows, beta, c.data, c.at(0, j), c.rowStride);
}

export function plainMatrixVector(y: Block, alpha: number, a: Block, x: Block): void {
  const { data, offset, rows, cols, rowStride, colStride } = a;
  if (a.isColumnMajor) {
    sumLines(cols, rows, alpha, data, offset, colStride, x.data, x.offset, x.rowStride, y.data, y.offset, y.rowStride);
  } else {
    dotLines(rows, cols, alpha, data, offset, rowStride, x.data, x.offset, x.rowStride, y.data, y.offset, y.rowStride);
  }
}

export function plainOuter(a: Block, alpha: number, x: Block, y: Block): void {
  if (!a.isColumnMajor) return plainOuter(a.transposed, alpha, y, x);
  for (let j = 0; j < a.cols; j++) {
    stridedAxpy(a.rows, alpha * y.get(j), x.data, x.offset, x.rowStride, a.data, a.at(0, j), 1);
  }
}

export function plainSymmetric(y: Block, alpha: number, a: Block, x: Block): void {
  const { data, offset, rows, isColumnMajor } = a;
  const ld = isColumnMajor ? a.colStride : a.rowStride;
  symmetricLines(
    isColumnMajor,
    rows,
    alpha,
    data,
    offset,
    ld,
    x.data,
    x.offset,
    x.rowStride,
    y.data,
    y.offset,
    y.rowStride,
  );
}

export function plainProduct(
  c: Block,
  alpha: number,
  a: Block,
  b: Block,
  beta: number,
  lowest: number,
  highest: number,
): void {
  for (let j = 0; j < c.cols && beta !== 1; j++) {
    const first = Math.max(0, j + lowest);
    const end = Math.min(c.rows, j + highest + 1);
    stridedKeep(end - first, beta, c.data, c.at(first, j), 1);
  }
  stridedGemm(c, alpha, a, b, lowest, highest);
}

/** T read from its far corner, where an upper triangle is a lower one. Its negative strides suit only leaf kernels. */
export function reversedTriangle(t: Block): Block {
  return new Block(t.data, t.at(t.rows - 1, t.cols - 1), t.rows, t.cols, -t.rowStride, -t.colStride);
}

/** B from its last row up, to go with `reversedTriangle`. */
export function reversedRows(b: Block): Block {
  return new Block(b.data, b.at(b.rows - 1), b.rows, b.cols, -b.rowStride, b.colStride);
}

export function plainTriangular(solve: boolean, t: Block, b: Block, { upper, unit }: Triangle): void {
  // As in `reversedTriangle` and `reversedRows`, but tiny problems would feel the two blocks.
  const sign = upper ? -1 : 1;
  const first = upper ? t.rows - 1 : 0;
  const corner = t.at(first, first);
  for (let j = 0; j < b.cols; j++) {
    stridedTriangular(
      solve,
      unit,
      t.rows,
      t.data,
      corner,
      sign * t.rowStride,
      sign * t.colStride,
      b.data,
      b.at(first, j),
      sign * b.rowStride,
    );
  }
}
