import type { KernelSet } from "../../backend/mod.ts";
import { SIMD } from "./kernels.generated.ts";

/**
 * The inner loops of the multifrontal methods. A front is column-major. `places` is the offset, in doubles, of a list of
 * 32-bit integers. A packed triangle has its columns one after another, each from its diagonal down.
 */
export class FrontKernels {
  readonly #heap: Float64Array;
  readonly #integers: Int32Array;

  constructor(heap: Float64Array) {
    this.#heap = heap;
    this.#integers = new Int32Array(heap.buffer, heap.byteOffset, 2 * heap.length);
  }

  /** Zeroes the lower triangle of a front of order m. */
  clearLower(m: number, front: number, ld: number): void {
    const heap = this.#heap;
    for (let j = 0; j < m; j++) {
      const column = front + j * ld;
      for (let i = j; i < m; i++) heap[column + i] = 0;
    }
  }

  /** Adds element (i, j) of a packed triangle of order n to (places[i], places[j]) of a front. */
  addTriangle(n: number, update: number, places: number, front: number, ld: number): void {
    const heap = this.#heap;
    const integers = this.#integers;
    const first = 2 * places;
    for (let j = 0; j < n; j++) {
      const column = front + integers[first + j] * ld;
      for (let i = j; i < n; i++) heap[column + integers[first + i]] += heap[update++];
    }
  }

  /** The same for a square without gaps between its columns. */
  addSquare(n: number, update: number, places: number, front: number, ld: number): void {
    const heap = this.#heap;
    const integers = this.#integers;
    const first = 2 * places;
    for (let j = 0; j < n; j++) {
      const column = front + integers[first + j] * ld;
      for (let i = 0; i < n; i++) heap[column + integers[first + i]] += heap[update++];
    }
  }

  /** Packs the lower triangle of a block of order n. */
  packTriangle(n: number, a: number, ld: number, to: number): void {
    const heap = this.#heap;
    for (let j = 0; j < n; j++) {
      const column = a + j * ld;
      for (let i = j; i < n; i++) heap[to++] = heap[column + i];
    }
  }

  /** Packs the lower trapezoid of an m×n block in strips of four columns, each row by row, and then in single columns. */
  packStrips(m: number, n: number, a: number, rowStride: number, colStride: number, to: number): void {
    const heap = this.#heap;
    for (let first = 0; first < n;) {
      const end = first + 4 <= n ? first + 4 : first + 1;
      for (let i = first; i < m; i++) {
        for (let j = first; j < end && j <= i; j++) heap[to++] = heap[a + i * rowStride + j * colStride];
      }
      first = end;
    }
  }

  /**
   * Takes k steps of Cholesky's method on the lower triangle of a front of order m. Returns 0, or the number of the step,
   * from 1, whose pivot is not positive.
   */
  eliminateSymmetric(m: number, k: number, front: number, ld: number): number {
    const heap = this.#heap;
    for (let j = 0; j < m; j++) {
      const column = front + j * ld;
      const steps = Math.min(j, k);
      let step = 0;
      for (; step + 1 < steps; step += 2) {
        const a = front + step * ld;
        const b = a + ld;
        const aFactor = heap[a + j];
        const bFactor = heap[b + j];
        for (let i = j; i < m; i++) heap[column + i] -= aFactor * heap[a + i] + bFactor * heap[b + i];
      }
      if (step < steps) {
        const a = front + step * ld;
        const factor = heap[a + j];
        for (let i = j; i < m; i++) heap[column + i] -= factor * heap[a + i];
      }
      if (j >= k) continue;
      if (!(heap[column + j] > 0)) return j + 1;
      const root = Math.sqrt(heap[column + j]);
      heap[column + j] = root;
      for (let i = j + 1; i < m; i++) heap[column + i] /= root;
    }
    return 0;
  }

  /**
   * Takes up to k steps of Gaussian elimination on a front of order m, with the pivots on its diagonal. It stops before one
   * that would give a multiplier above `limit` in size, and returns how many it took.
   */
  eliminateOnDiagonal(m: number, k: number, front: number, ld: number, limit: number): number {
    const heap = this.#heap;
    for (let step = 0; step < k; step++) {
      const multipliers = front + step * ld;
      const pivot = heap[multipliers + step];
      const isBounded = this.countBoundedColumns(m - step, 1, multipliers + step, ld, limit * Math.abs(pivot)) === 1;
      if (pivot === 0 || !isBounded) return step;
      for (let i = step + 1; i < m; i++) heap[multipliers + i] /= pivot;
      for (let j = step + 1; j < m; j++) {
        const column = front + j * ld;
        const factor = heap[column + step];
        if (factor !== 0) { for (let i = step + 1; i < m; i++) heap[column + i] -= factor * heap[multipliers + i]; }
      }
    }
    return k;
  }

  /** How many of the first columns of an m×n block have no element above `limit` in size, and no NaN. */
  countBoundedColumns(m: number, n: number, a: number, ld: number, limit: number): number {
    const heap = this.#heap;
    for (let j = 0; j < n; j++) {
      for (let i = 0; i < m; i++) if (!(Math.abs(heap[a + i + j * ld]) <= limit)) return j;
    }
    return n;
  }
}

export const FRONTS: KernelSet<FrontKernels> = { simd: SIMD, plain: (heap) => new FrontKernels(heap) };
