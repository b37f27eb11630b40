import type { Block } from "../block.ts";

// A block of A of this size stays in the L2 cache while every column of B passes over it.
const BLOCK_ROWS = 64;
const BLOCK_DEPTH = 128;

/** C ← C + alpha·A·B for a column-major C, on the elements with lowest ≤ i − j ≤ highest, such as a triangle. */
export function stridedGemm(
  output: Block,
  alpha: number,
  first: Block,
  second: Block,
  lowest: number,
  highest: number,
): void {
  const { data: c, offset: ic, rows: m, cols: n, colStride: ldc } = output;
  const { data: a, offset: ia, cols: k, rowStride: aRow, colStride: aColumn } = first;
  const { data: b, offset: ib, rowStride: bRow, colStride: bColumn } = second;
  for (let start = 0; start < k; start += BLOCK_DEPTH) {
    const depth = Math.min(BLOCK_DEPTH, k - start);
    for (let top = 0; top < m; top += BLOCK_ROWS) {
      for (let j = 0; j < n; j += 2) {
        const bottom = Math.min(m, top + BLOCK_ROWS, j + highest + 2), b1 = j + 1 < n ? bColumn : 0;
        for (let i = Math.max(top, j + lowest); i < bottom; i += 4) {
          // A 4×2 tile in eight registers. At an edge it repeats a row or column, whose results are not stored.
          const rows = bottom - i, a1 = rows > 1 ? aRow : 0, a2 = rows > 2 ? 2 * aRow : 0, a3 = rows > 3 ? 3 * aRow : 0;
          let s0 = 0, s1 = 0, s2 = 0, s3 = 0, t0 = 0, t1 = 0, t2 = 0, t3 = 0;
          let p = ia + i * aRow + start * aColumn, q = ib + start * bRow + j * bColumn;
          for (let left = depth; left > 0; left--, p += aColumn, q += bRow) {
            const x0 = a[p], x1 = a[p + a1], x2 = a[p + a2], x3 = a[p + a3], u = b[q], v = b[q + b1];
            s0 += x0 * u;
            s1 += x1 * u;
            s2 += x2 * u;
            s3 += x3 * u;
            t0 += x0 * v;
            t1 += x1 * v;
            t2 += x2 * v;
            t3 += x3 * v;
          }
          const to = ic + i + j * ldc, above = j + highest - i, below = j + lowest - i;
          if (above >= 0) c[to] += alpha * s0;
          if (rows > 1 && above >= 1) c[to + 1] += alpha * s1;
          if (rows > 2 && above >= 2) c[to + 2] += alpha * s2;
          if (rows > 3 && above >= 3) c[to + 3] += alpha * s3;
          if (j + 1 === n) continue;
          if (below < 0) c[to + ldc] += alpha * t0;
          if (rows > 1) c[to + ldc + 1] += alpha * t1;
          if (rows > 2) c[to + ldc + 2] += alpha * t2;
          if (rows > 3) c[to + ldc + 3] += alpha * t3;
        }
      }
    }
  }
}
