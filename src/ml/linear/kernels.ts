import type { KernelSet } from "../../backend/mod.ts";
import { SIMD } from "./kernels.generated.ts";

/** The inner loops that make the rows of a design. Each row is contiguous. */
class DesignKernels {
  readonly #heap: Float64Array;

  constructor(heap: Float64Array) {
    this.#heap = heap;
  }

  /** Writes scale∘x − centre for each of `count` samples of n features, which lie side by side, `stride` apart. */
  standardise(count: number, n: number, x: number, scale: number, centre: number, to: number, stride: number): void {
    const heap = this.#heap;
    for (let i = 0; i < count; i++) {
      const sample = x + i * n;
      const row = to + i * stride;
      for (let j = 0; j < n; j++) heap[row + j] = heap[sample + j] * heap[scale + j] - heap[centre + j];
    }
  }

  /** Multiplies each of `count` rows of n elements, which lie side by side, by its factor. `to` may be `rows`. */
  scaleRows(count: number, n: number, rows: number, factors: number, to: number): void {
    const heap = this.#heap;
    for (let i = 0; i < count; i++) {
      const factor = heap[factors + i];
      for (let at = i * n; at < (i + 1) * n; at++) heap[to + at] = factor * heap[rows + at];
    }
  }
}

export const DESIGN: KernelSet<DesignKernels> = { simd: SIMD, plain: (heap) => new DesignKernels(heap) };
