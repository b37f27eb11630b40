import {
  type KernelSet,
  stridedAxpy,
  stridedDot,
  stridedIamax,
  stridedKeep,
  stridedScal,
  stridedSwap,
  sumLines,
  symmetricLines,
} from "../../backend/mod.ts";
import { SIMD } from "./panels.generated.ts";

/** The unblocked steps at the bottom of the factorisations, on column-major matrices. */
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

  /** C ← (I − tau·v·vᵀ)·C for an m×n C. Four columns share each pass over v. */
  reflectLeft(m: number, n: number, v: number, tau: number, c: number, ldc: number): void {
    const heap = this.#heap;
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

  /** C ← C·(I − tau·v·vᵀ) for an m×n C. `spare` has room for m elements. */
  reflectRight(m: number, n: number, v: number, tau: number, c: number, ldc: number, spare: number): void {
    const heap = this.#heap;
    stridedKeep(m, 0, heap, spare, 1);
    sumLines(n, m, 1, heap, c, ldc, heap, v, 1, heap, spare, 1);
    for (let j = 0; j < n; j++) stridedAxpy(m, -tau * heap[v + j], heap, spare, 1, heap, c + j * ldc, 1);
  }

  /** The lower triangle of A ← H·A·H for H = I − tau·v·vᵀ, which is A − v·wᵀ − w·vᵀ. `w` has room for n elements. */
  reflectSymmetric(n: number, v: number, tau: number, a: number, lda: number, w: number): void {
    const heap = this.#heap;
    stridedKeep(n, 0, heap, w, 1);
    symmetricLines(true, n, tau, heap, a, lda, heap, v, 1, heap, w, 1);
    stridedAxpy(n, -0.5 * tau * stridedDot(n, heap, w, 1, heap, v, 1), heap, v, 1, heap, w, 1);
    for (let j = 0; j < n; j++, a += lda) {
      const vj = heap[v + j];
      const wj = heap[w + j];
      for (let i = j; i < n; i++) heap[a + i] -= vj * heap[w + i] + wj * heap[v + i];
    }
  }
}

export const PANELS: KernelSet<PanelKernels> = { simd: SIMD, plain: (heap) => new PanelKernels(heap) };
