import type { KernelSet } from "../../backend/mod.ts";
import { SIMD } from "./kernels.generated.ts";

/** The inner loops of k-means, on column-major matrices. */
class ClusteringKernels {
  readonly #heap: Float64Array;

  constructor(heap: Float64Array) {
    this.#heap = heap;
  }

  /** Copies n columns of m ≥ 1 elements side by side to b. Column j is at offset `heap[columns + j]`. */
  gather(m: number, n: number, columns: number, b: number): void {
    const heap = this.#heap;
    for (let j = 0; j < n; j++) heap.copyWithin(b + j * m, heap[columns + j], heap[columns + j] + m);
  }

  /**
   * Writes two columns at `to`: where each row of A has its least element, and by how much that undercuts the next least.
   * They have A's leading dimension, which must be even.
   */
  leastTwo(m: number, n: number, a: number, lda: number, to: number): void {
    const heap = this.#heap;
    for (let i = 0; i < m; i++) {
      let index = 0;
      let least = heap[a + i];
      let second = Infinity;
      for (let j = 1; j < n; j++) {
        const value = heap[a + i + j * lda];
        if (value < least) {
          second = least;
          least = value;
          index = j;
        } else if (value < second) {
          second = value;
        }
      }
      heap[to + i] = index;
      heap[to + lda + i] = second - least;
    }
  }
}

export const CLUSTERING: KernelSet<ClusteringKernels> = { simd: SIMD, plain: (heap) => new ClusteringKernels(heap) };
