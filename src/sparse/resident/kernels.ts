import type { KernelSet } from "../../backend/mod.ts";
import { multiplyVector } from "../_arithmetic.ts";
import { substituteBack, substituteForward } from "../direct/_substitution.ts";
import { SIMD } from "./kernels.generated.ts";

/** Products and substitutions with arrays in the heap. Lists of 32-bit integers are at offsets counted in doubles too. */
export class ResidentKernels {
  readonly #heap: Float64Array;

  constructor(heap: Float64Array) {
    this.#heap = heap;
  }

  #integers(offset: number): Int32Array {
    const { buffer, byteOffset } = this.#heap;
    return new Int32Array(buffer, byteOffset + offset * Float64Array.BYTES_PER_ELEMENT);
  }

  /** y ← A·x, for a matrix of order n in compressed rows. */
  multiplyRows(n: number, rowStarts: number, columnIndices: number, values: number, x: number, y: number): void {
    const heap = this.#heap;
    const a = {
      rows: n,
      cols: n,
      rowStarts: this.#integers(rowStarts),
      columnIndices: this.#integers(columnIndices),
      values: heap.subarray(values),
    };
    multiplyVector(a, heap.subarray(x), heap.subarray(y));
  }

  /** y[k] ← scales[k]·x[order[k]]. */
  gatherScaled(n: number, order: number, scales: number, x: number, y: number): void {
    const heap = this.#heap;
    const places = this.#integers(order);
    for (let k = 0; k < n; k++) heap[y + k] = heap[scales + k] * heap[x + places[k]];
  }

  /** x[order[k]] ← scales[k]·y[k]. */
  scatterScaled(n: number, order: number, scales: number, y: number, x: number): void {
    const heap = this.#heap;
    const places = this.#integers(order);
    for (let k = 0; k < n; k++) heap[x + places[k]] = heap[scales + k] * heap[y + k];
  }

  /** y ← (L·Lᵀ)⁻¹·y, for the arrays of a `FrontalTriangle` with so many fronts. */
  substituteSymmetric(
    fronts: number,
    pivotStarts: number,
    borderStarts: number,
    borders: number,
    valueStarts: number,
    values: number,
    y: number,
  ): void {
    const l = {
      pivotStarts: this.#integers(pivotStarts),
      borderStarts: this.#integers(borderStarts),
      borders: this.#integers(borders),
      valueStarts: this.#integers(valueStarts),
      values: this.#heap.subarray(values),
    };
    substituteForward(l, 0, fronts, this.#heap.subarray(y));
    substituteBack(l, 0, fronts, this.#heap.subarray(y));
  }
}

export const RESIDENT: KernelSet<ResidentKernels> = { simd: SIMD, plain: (heap) => new ResidentKernels(heap) };
