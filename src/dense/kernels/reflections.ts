import {
  type KernelSet,
  stridedAxpy,
  stridedDot,
  stridedKeep,
  stridedScal,
  sumLines,
  symmetricLines,
} from "../../backend/mod.ts";
import { SIMD } from "./reflections.generated.ts";

/** Single Householder reflections, on column-major matrices. */
class ReflectionKernels {
  readonly #heap: Float64Array;

  constructor(heap: Float64Array) {
    this.#heap = heap;
  }

  /** `makeReflector` for n ≥ 2 elements. It returns NaN, and changes nothing, if their squares underflow or overflow. */
  makeReflector(n: number, x: number): number {
    const heap = this.#heap;
    const head = heap[x];
    const tailSquares = stridedDot(n - 1, heap, x + 1, 1, heap, x + 1, 1);
    const squares = head * head + tailSquares;
    if (!(tailSquares > 1e-280 && squares < Infinity)) return NaN;
    const beta = head < 0 ? Math.sqrt(squares) : -Math.sqrt(squares);
    if (n > 17) stridedScal(n - 1, 1 / (head - beta), heap, x + 1, 1);
    else for (let i = 1; i < n; i++) heap[x + i] /= head - beta;
    heap[x] = beta;
    return (beta - head) / beta;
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

export const REFLECTIONS: KernelSet<ReflectionKernels> = { simd: SIMD, plain: (heap) => new ReflectionKernels(heap) };
