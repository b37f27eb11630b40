import { sumError } from "../../core/mod.ts";
import type { KernelSet } from "../../backend/mod.ts";
import { SIMD } from "./kernels.generated.ts";

/** The inner loops of k-means. A table of samples has a contiguous row for each. */
export class ClusteringKernels {
  readonly #heap: Float64Array;

  constructor(heap: Float64Array) {
    this.#heap = heap;
  }

  /**
   * For each of the `count` row numbers at `list`, writes (row/2 − halfMean)·factor and then −½ as the next n + 1
   * elements at `to`, and the squared norm of the first n at `norms`.
   */
  centre(
    count: number,
    n: number,
    list: number,
    rows: number,
    halfMean: number,
    factor: number,
    to: number,
    norms: number,
  ): void {
    const heap = this.#heap;
    for (let i = 0; i < count; i++) {
      const source = rows + (heap[list + i] | 0) * n;
      const target = to + i * (n + 1);
      let norm = 0;
      for (let j = 0; j < n; j++) {
        const value = (heap[source + j] * 0.5 - heap[halfMean + j]) * factor;
        heap[target + j] = value;
        norm += value * value;
      }
      heap[target + n] = -0.5;
      heap[norms + i] = norm;
    }
  }

  /** Adds factor·x to the n `sums`, and the rounding errors of doing so to the n elements that follow them. */
  addCompensated(n: number, factor: number, x: number, sums: number): void {
    const heap = this.#heap;
    for (let j = 0; j < n; j++) {
      const term = factor * heap[x + j];
      const sum = heap[sums + j];
      const next = sum + term;
      heap[sums + j] = next;
      heap[sums + n + j] += sumError(sum, term, next);
    }
  }

  /**
   * Writes where each row of the column-major A has its least element, and by how much that undercuts the next least.
   * A's columns, `indices` and `gaps` need room for an even number of rows.
   */
  leastTwo(m: number, n: number, a: number, lda: number, indices: number, gaps: number): void {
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
      heap[indices + i] = index;
      heap[gaps + i] = second - least;
    }
  }
}

export const CLUSTERING: KernelSet<ClusteringKernels> = { simd: SIMD, plain: (heap) => new ClusteringKernels(heap) };
