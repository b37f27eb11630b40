import type { KernelSet } from "../../backend/mod.ts";
import { SIMD } from "./passes.generated.ts";

const SIN_THIRD = Math.sqrt(0.75);
const COS_FIFTH = (Math.sqrt(5) - 1) / 4;
const COS_TWO_FIFTHS = -(Math.sqrt(5) + 1) / 4;
const SIN_FIFTH = Math.sqrt((5 + Math.sqrt(5)) / 8);
const SIN_TWO_FIFTHS = Math.sqrt((5 - Math.sqrt(5)) / 8);

/** Stores (re + i·im) times the complex number at `factor`. */
function storeProduct(heap: Float64Array, to: number, re: number, im: number, factor: number): void {
  const factorRe = heap[factor];
  const factorIm = heap[factor + 1];
  heap[to] = re * factorRe - im * factorIm;
  heap[to + 1] = re * factorIm + im * factorRe;
}

/**
 * The passes of the mixed-radix transform, on complex numbers stored as (re, im). For p < m and q < run, a pass of
 * radix r takes the r-point transform of x[(p + j·m)·run + q] over j, multiplies its term k ≥ 1 by twiddle
 * p·(r − 1) + k − 1, and writes term k to y[(r·p + k)·run + q]. x is at `from`, and may be overwritten; y is at `to`.
 */
export class PassKernels {
  readonly #heap: Float64Array;

  constructor(heap: Float64Array) {
    this.#heap = heap;
  }

  radix2(m: number, run: number, from: number, to: number, twiddles: number): void {
    const heap = this.#heap;
    const step = 2 * run;
    const gap = step * m;
    for (let p = 0; p < m; p++) {
      const w = twiddles + 2 * p;
      for (let q = 0; q < step; q += 2) {
        const x = from + p * step + q;
        const y = to + 2 * p * step + q;
        const differenceRe = heap[x] - heap[x + gap];
        const differenceIm = heap[x + 1] - heap[x + gap + 1];
        heap[y] = heap[x] + heap[x + gap];
        heap[y + 1] = heap[x + 1] + heap[x + gap + 1];
        storeProduct(heap, y + step, differenceRe, differenceIm, w);
      }
    }
  }

  radix3(m: number, run: number, from: number, to: number, twiddles: number): void {
    const heap = this.#heap;
    const step = 2 * run;
    const gap = step * m;
    for (let p = 0; p < m; p++) {
      const w = twiddles + 4 * p;
      for (let q = 0; q < step; q += 2) {
        const x = from + p * step + q;
        const y = to + 3 * p * step + q;
        const sumRe = heap[x + gap] + heap[x + 2 * gap];
        const sumIm = heap[x + gap + 1] + heap[x + 2 * gap + 1];
        const evenRe = heap[x] - 0.5 * sumRe;
        const evenIm = heap[x + 1] - 0.5 * sumIm;
        const oddRe = SIN_THIRD * (heap[x + gap] - heap[x + 2 * gap]);
        const oddIm = SIN_THIRD * (heap[x + gap + 1] - heap[x + 2 * gap + 1]);
        heap[y] = heap[x] + sumRe;
        heap[y + 1] = heap[x + 1] + sumIm;
        storeProduct(heap, y + step, evenRe + oddIm, evenIm - oddRe, w);
        storeProduct(heap, y + 2 * step, evenRe - oddIm, evenIm + oddRe, w + 2);
      }
    }
  }

  radix4(m: number, run: number, from: number, to: number, twiddles: number): void {
    const heap = this.#heap;
    const step = 2 * run;
    const gap = step * m;
    for (let p = 0; p < m; p++) {
      const w = twiddles + 6 * p;
      for (let q = 0; q < step; q += 2) {
        const x = from + p * step + q;
        const y = to + 4 * p * step + q;
        const sum02Re = heap[x] + heap[x + 2 * gap];
        const sum02Im = heap[x + 1] + heap[x + 2 * gap + 1];
        const evenRe = heap[x] - heap[x + 2 * gap];
        const evenIm = heap[x + 1] - heap[x + 2 * gap + 1];
        const sum13Re = heap[x + gap] + heap[x + 3 * gap];
        const sum13Im = heap[x + gap + 1] + heap[x + 3 * gap + 1];
        const oddRe = heap[x + gap] - heap[x + 3 * gap];
        const oddIm = heap[x + gap + 1] - heap[x + 3 * gap + 1];
        heap[y] = sum02Re + sum13Re;
        heap[y + 1] = sum02Im + sum13Im;
        storeProduct(heap, y + step, evenRe + oddIm, evenIm - oddRe, w);
        storeProduct(heap, y + 2 * step, sum02Re - sum13Re, sum02Im - sum13Im, w + 2);
        storeProduct(heap, y + 3 * step, evenRe - oddIm, evenIm + oddRe, w + 4);
      }
    }
  }

  radix5(m: number, run: number, from: number, to: number, twiddles: number): void {
    const heap = this.#heap;
    const step = 2 * run;
    const gap = step * m;
    for (let p = 0; p < m; p++) {
      const w = twiddles + 8 * p;
      for (let q = 0; q < step; q += 2) {
        const x = from + p * step + q;
        const y = to + 5 * p * step + q;
        const sum14Re = heap[x + gap] + heap[x + 4 * gap];
        const sum14Im = heap[x + gap + 1] + heap[x + 4 * gap + 1];
        const difference14Re = heap[x + gap] - heap[x + 4 * gap];
        const difference14Im = heap[x + gap + 1] - heap[x + 4 * gap + 1];
        const sum23Re = heap[x + 2 * gap] + heap[x + 3 * gap];
        const sum23Im = heap[x + 2 * gap + 1] + heap[x + 3 * gap + 1];
        const difference23Re = heap[x + 2 * gap] - heap[x + 3 * gap];
        const difference23Im = heap[x + 2 * gap + 1] - heap[x + 3 * gap + 1];
        const even1Re = heap[x] + COS_FIFTH * sum14Re + COS_TWO_FIFTHS * sum23Re;
        const even1Im = heap[x + 1] + COS_FIFTH * sum14Im + COS_TWO_FIFTHS * sum23Im;
        const even2Re = heap[x] + COS_TWO_FIFTHS * sum14Re + COS_FIFTH * sum23Re;
        const even2Im = heap[x + 1] + COS_TWO_FIFTHS * sum14Im + COS_FIFTH * sum23Im;
        const odd1Re = SIN_FIFTH * difference14Re + SIN_TWO_FIFTHS * difference23Re;
        const odd1Im = SIN_FIFTH * difference14Im + SIN_TWO_FIFTHS * difference23Im;
        const odd2Re = SIN_TWO_FIFTHS * difference14Re - SIN_FIFTH * difference23Re;
        const odd2Im = SIN_TWO_FIFTHS * difference14Im - SIN_FIFTH * difference23Im;
        heap[y] = heap[x] + sum14Re + sum23Re;
        heap[y + 1] = heap[x + 1] + sum14Im + sum23Im;
        storeProduct(heap, y + step, even1Re + odd1Im, even1Im - odd1Re, w);
        storeProduct(heap, y + 2 * step, even2Re + odd2Im, even2Im - odd2Re, w + 2);
        storeProduct(heap, y + 3 * step, even2Re - odd2Im, even2Im + odd2Re, w + 4);
        storeProduct(heap, y + 4 * step, even1Re - odd1Im, even1Im + odd1Re, w + 6);
      }
    }
  }

  /** Any odd radix, whose roots of unity are at `roots`. */
  oddRadix(radix: number, m: number, run: number, from: number, to: number, twiddles: number, roots: number): void {
    const heap = this.#heap;
    const step = 2 * run;
    const gap = step * m;
    for (let p = 0; p < m; p++) {
      const w = twiddles + 2 * (radix - 1) * p;
      for (let q = 0; q < step; q += 2) {
        const x = from + p * step + q;
        const y = to + radix * p * step + q;
        heap[y] = this.#fold(radix, x, gap);
        heap[y + 1] = this.#fold(radix, x + 1, gap);
        for (let k = 1; 2 * k < radix; k++) {
          let evenRe = heap[x];
          let evenIm = heap[x + 1];
          let oddRe = 0;
          let oddIm = 0;
          let power = 0;
          for (let j = 1; 2 * j < radix; j++) {
            power += power + k < radix ? k : k - radix;
            const root = roots + 2 * power;
            evenRe += heap[root] * heap[x + j * gap];
            evenIm += heap[root] * heap[x + j * gap + 1];
            oddRe += heap[root + 1] * heap[x + (radix - j) * gap];
            oddIm += heap[root + 1] * heap[x + (radix - j) * gap + 1];
          }
          storeProduct(heap, y + k * step, evenRe - oddIm, evenIm + oddRe, w + 2 * (k - 1));
          storeProduct(heap, y + (radix - k) * step, evenRe + oddIm, evenIm - oddRe, w + 2 * (radix - k - 1));
        }
      }
    }
  }

  /** Replaces each pair of mirrored inputs by its sum and its difference, and returns the sum of all the inputs. */
  #fold(radix: number, x: number, gap: number): number {
    const heap = this.#heap;
    let total = heap[x];
    for (let j = 1; 2 * j < radix; j++) {
      const low = heap[x + j * gap];
      const high = heap[x + (radix - j) * gap];
      heap[x + j * gap] = low + high;
      heap[x + (radix - j) * gap] = low - high;
      total += low + high;
    }
    return total;
  }
}

export const PASSES: KernelSet<PassKernels> = { simd: SIMD, plain: (heap) => new PassKernels(heap) };
