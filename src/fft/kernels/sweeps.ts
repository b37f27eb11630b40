import type { KernelSet } from "../../backend/mod.ts";
import { SIMD } from "./sweeps.generated.ts";

/** The steps before, between and after transforms. Complex numbers are stored as (re, im), but for `re` and `im`. */
export class SweepKernels {
  readonly #heap: Float64Array;

  constructor(heap: Float64Array) {
    this.#heap = heap;
  }

  /** Makes n complex numbers of their parts. */
  interleave(n: number, re: number, im: number, to: number): void {
    const heap = this.#heap;
    for (let k = 0; k < n; k++) {
      heap[to + 2 * k] = heap[re + k];
      heap[to + 2 * k + 1] = heap[im + k];
    }
  }

  /** Takes n complex numbers apart, and scales them. */
  separate(n: number, scale: number, from: number, re: number, im: number): void {
    const heap = this.#heap;
    for (let k = 0; k < n; k++) {
      heap[re + k] = scale * heap[from + 2 * k];
      heap[im + k] = scale * heap[from + 2 * k + 1];
    }
  }

  /** Multiplies n complex numbers, `stride` doubles apart, each by its factor. With a stride of 2, `to` may be `from`. */
  multiply(n: number, from: number, stride: number, factors: number, to: number): void {
    const heap = this.#heap;
    for (let k = 0; k < n; k++) {
      const re = heap[from + stride * k];
      const im = heap[from + stride * k + 1];
      const factorRe = heap[factors + 2 * k];
      const factorIm = heap[factors + 2 * k + 1];
      heap[to + 2 * k] = re * factorRe - im * factorIm;
      heap[to + 2 * k + 1] = re * factorIm + im * factorRe;
    }
  }

  /**
   * Terms 0 to `half` of the transform of 2·half real numbers, from the transform z of the same numbers read as complex
   * ones. z has its first term again at its end. `roots` has e^(−πik/half) for k ≤ half/2 + 1.
   */
  untangle(half: number, z: number, roots: number, re: number, im: number): void {
    const heap = this.#heap;
    for (let k = 0; 2 * k <= half; k++) {
      const mirror = half - k;
      const lowRe = 0.5 * heap[z + 2 * k];
      const lowIm = 0.5 * heap[z + 2 * k + 1];
      const highRe = 0.5 * heap[z + 2 * mirror];
      const highIm = -0.5 * heap[z + 2 * mirror + 1];
      const rootRe = heap[roots + 2 * k];
      const rootIm = heap[roots + 2 * k + 1];
      const oddRe = (lowIm - highIm) * rootRe - (highRe - lowRe) * rootIm;
      const oddIm = (lowIm - highIm) * rootIm + (highRe - lowRe) * rootRe;
      heap[re + k] = lowRe + highRe + oddRe;
      heap[im + k] = lowIm + highIm + oddIm;
      heap[re + mirror] = lowRe + highRe - oddRe;
      heap[im + mirror] = oddIm - (lowIm + highIm);
    }
  }

  /** Undoes `untangle`, but writes z backwards and divided by `half`, so that a forward transform inverts it. */
  tangle(half: number, re: number, im: number, roots: number, z: number): void {
    const heap = this.#heap;
    const scale = 0.5 / half;
    for (let k = 0; 2 * k <= half; k++) {
      const mirror = half - k;
      const lowRe = scale * heap[re + k];
      const lowIm = scale * heap[im + k];
      const highRe = scale * heap[re + mirror];
      const highIm = -scale * heap[im + mirror];
      const rootRe = heap[roots + 2 * k];
      const rootIm = heap[roots + 2 * k + 1];
      const oddRe = (highIm - lowIm) * rootRe + (lowRe - highRe) * rootIm;
      const oddIm = (lowRe - highRe) * rootRe - (highIm - lowIm) * rootIm;
      heap[z + 2 * mirror] = lowRe + highRe + oddRe;
      heap[z + 2 * mirror + 1] = lowIm + highIm + oddIm;
      heap[z + 2 * k] = lowRe + highRe - oddRe;
      heap[z + 2 * k + 1] = oddIm - (lowIm + highIm);
    }
  }
}

export const SWEEPS: KernelSet<SweepKernels> = { simd: SIMD, plain: (heap) => new SweepKernels(heap) };
