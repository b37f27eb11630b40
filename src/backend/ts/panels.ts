// The unblocked steps at the bottom of the factorisations.

import { stridedAxpy, stridedDot } from "./level1.ts";

/** Cholesky, column by column, on L(i, j) = heap[a + i·row + j·column]. It returns what `potrf` does. */
export function stridedCholesky(heap: Float64Array, n: number, a: number, row: number, column: number): number {
  for (let j = 0, rowJ = a; j < n; j++, rowJ += row) {
    const diagonal = rowJ + j * column, pivot = heap[diagonal] - stridedDot(j, heap, rowJ, column, heap, rowJ, column);
    if (!(pivot > 0)) return j + 1;
    const root = heap[diagonal] = Math.sqrt(pivot);
    // Two rows at a time share the loads of row j. An odd last row is done twice over.
    for (let i = j + 1; i < n; i += 2) {
      const next = i + 1 < n ? row : 0;
      let p = a + i * row, first = heap[p + j * column], second = heap[p + next + j * column];
      for (let q = rowJ; q < diagonal; p += column, q += column) {
        const value = heap[q];
        first -= heap[p] * value;
        second -= heap[p + next] * value;
      }
      heap[p] = first / root;
      heap[p + next] = second / root;
    }
  }
  return 0;
}

/** C ← (I − tau·v·vᵀ)·C for an m×n C. Four columns share each pass over v. */
export function reflectLines(
  heap: Float64Array,
  m: number,
  n: number,
  v: number,
  tau: number,
  c: number,
  ldc: number,
): void {
  for (; n >= 4; n -= 4, c += 4 * ldc) {
    const c1 = c + ldc, c2 = c1 + ldc, c3 = c2 + ldc;
    let s0 = 0, s1 = 0, s2 = 0, s3 = 0;
    for (let i = 0; i < m; i++) {
      const x = heap[v + i];
      s0 += x * heap[c + i];
      s1 += x * heap[c1 + i];
      s2 += x * heap[c2 + i];
      s3 += x * heap[c3 + i];
    }
    for (let i = 0; i < m; i++) {
      const x = tau * heap[v + i];
      heap[c + i] -= x * s0;
      heap[c1 + i] -= x * s1;
      heap[c2 + i] -= x * s2;
      heap[c3 + i] -= x * s3;
    }
  }
  for (; n > 0; n--, c += ldc) stridedAxpy(m, -tau * stridedDot(m, heap, v, 1, heap, c, 1), heap, v, 1, heap, c, 1);
}
