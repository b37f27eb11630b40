import { type KernelSet, stridedAxpy } from "../../backend/mod.ts";
import { SIMD } from "./eigen.generated.ts";

/** A recorded reflection I − τ·v·vᵀ with v = (1, v₁, v₂) takes four doubles: its first column, v₁, v₂ and τ. */
export const REFLECTION_SIZE = 4;

/** The inner loops of the eigenvalue iterations. */
export class EigenKernels {
  readonly #heap: Float64Array;

  constructor(heap: Float64Array) {
    this.#heap = heap;
  }

  /**
   * Applies the reflection at `record` to `count` vectors, `vector` apart, whose three elements are `element` apart.
   * When v₂ is 0 the third element is not touched, and need not exist.
   */
  reflect(count: number, a: number, element: number, vector: number, record: number): void {
    const heap = this.#heap;
    const v1 = heap[record + 1];
    const v2 = heap[record + 2];
    const tau = heap[record + 3];
    if (v2 === 0) {
      for (; count > 0; count--, a += vector) {
        const sum = tau * (heap[a] + v1 * heap[a + element]);
        heap[a] -= sum;
        heap[a + element] -= sum * v1;
      }
    }
    for (; count > 0; count--, a += vector) {
      const x = heap[a];
      const y = heap[a + element];
      const z = heap[a + 2 * element];
      const sum = tau * (x + v1 * y + v2 * z);
      heap[a] = x - sum;
      heap[a + element] = y - sum * v1;
      heap[a + 2 * element] = z - sum * v2;
    }
  }

  /** Applies `count` recorded reflections, in order, to the columns of a column-major matrix. */
  reflectColumns(rows: number, a: number, lda: number, count: number, record: number): void {
    for (; count > 0 && rows > 0; count--, record += REFLECTION_SIZE) {
      this.reflect(rows, a + (this.#heap[record] | 0) * lda, lda, 1, record);
    }
  }

  /** y ← y − heap[factor]·x, a step of back substitution. */
  subtractMultiple(n: number, factor: number, x: number, y: number): void {
    stridedAxpy(n, -this.#heap[factor], this.#heap, x, 1, this.#heap, y, 1);
  }

  /** Writes Σ wⱼ/(pⱼ − x) and its derivative Σ wⱼ/(pⱼ − x)² at `to`. */
  poleSums(n: number, weights: number, poles: number, x: number, to: number): void {
    const heap = this.#heap;
    let value = 0;
    let slope = 0;
    for (let j = 0; j < n; j++) {
      const reciprocal = 1 / (heap[poles + j] - x);
      const term = heap[weights + j] * reciprocal;
      value += term;
      slope += term * reciprocal;
    }
    heap[to] = value;
    heap[to + 1] = slope;
  }
}

export const EIGEN: KernelSet<EigenKernels> = { simd: SIMD, plain: (heap) => new EigenKernels(heap) };
