import { type KernelSet, stridedDot, stridedIamax, stridedScal, stridedSwap, sumLines } from "../../backend/mod.ts";
import { SIMD } from "./panels.generated.ts";

/** The unblocked steps at the bottom of LU and Cholesky, on column-major matrices. */
class PanelKernels {
  readonly #heap: Float64Array;

  constructor(heap: Float64Array) {
    this.#heap = heap;
  }

  /** `factorLu` for m ≥ n. Each column is brought up to date by one matrix–vector product, and then pivoted. */
  luPanel(m: number, n: number, a: number, lda: number, pivots: number): number {
    const heap = this.#heap;
    let info = 0;
    for (let j = 0; j < n; j++) {
      const column = a + j * lda;
      for (let k = 0; k < j; k++) {
        for (let i = k + 1; i < j; i++) heap[column + i] -= heap[a + i + k * lda] * heap[column + k];
      }
      sumLines(j, m - j, -1, heap, a + j, lda, heap, column, 1, heap, column + j, 1);
      const row = j + stridedIamax(m - j, heap, column + j, 1);
      const pivot = heap[column + row];
      heap[pivots + j] = row;
      if (row !== j) stridedSwap(n, heap, a + j, lda, heap, a + row, lda);
      if (pivot !== 0) this.#divide(m - j - 1, pivot, column + j + 1);
      else info ||= j + 1;
    }
    return info;
  }

  /** x ← x / divisor, by the rule of `Workspace.divide`. */
  #divide(n: number, divisor: number, x: number): void {
    const size = Math.abs(divisor);
    const hasSafeReciprocal = size > 1e-300 && size < 1e300;
    if (n > 16 && hasSafeReciprocal) stridedScal(n, 1 / divisor, this.#heap, x, 1);
    else for (let i = 0; i < n; i++) this.#heap[x + i] /= divisor;
  }

  /** In each of n columns, swaps row i with row `heap[pivots + i]`, for i = 0 … count − 1. */
  swapRows(n: number, a: number, lda: number, count: number, pivots: number): void {
    const heap = this.#heap;
    for (let j = 0; j < n; j++, a += lda) {
      for (let i = 0; i < count; i++) {
        const other = a + (heap[pivots + i] | 0);
        const value = heap[other];
        heap[other] = heap[a + i];
        heap[a + i] = value;
      }
    }
  }

  /** `factorCholesky`, column by column, on L(i, j) = heap[a + i·row + j·column]. */
  choleskyBlock(n: number, a: number, row: number, column: number): number {
    const heap = this.#heap;
    for (let j = 0, rowJ = a; j < n; j++, rowJ += row) {
      const diagonal = rowJ + j * column;
      const pivot = heap[diagonal] - stridedDot(j, heap, rowJ, column, heap, rowJ, column);
      if (!(pivot > 0)) return j + 1;
      const root = Math.sqrt(pivot);
      heap[diagonal] = root;
      // Two rows at a time share the loads of row j. An odd last row is done twice over.
      for (let i = j + 1; i < n; i += 2) {
        const next = i + 1 < n ? row : 0;
        let p = a + i * row;
        let first = heap[p + j * column];
        let second = heap[p + next + j * column];
        for (let q = rowJ; q < diagonal; p += column, q += column) {
          first -= heap[p] * heap[q];
          second -= heap[p + next] * heap[q];
        }
        heap[p] = first / root;
        heap[p + next] = second / root;
      }
    }
    return 0;
  }
}

export const PANELS: KernelSet<PanelKernels> = { simd: SIMD, plain: (heap) => new PanelKernels(heap) };
