import type { KernelSet } from "../../backend/mod.ts";
import { SIMD } from "./kernels.generated.ts";
import { shareOf } from "./pairs.ts";

/** A class whose score is this far below the highest has probability 0 in doubles. */
export const UNDERFLOW_GAP = 746;

/** A product of factors up to the number of classes is turned into a logarithm at this size, long before overflow. */
const LARGE_PRODUCT = 1e200;

/** The inner loop of the softmax cost. */
class LogisticKernels {
  readonly #heap: Float64Array;

  constructor(heap: Float64Array) {
    this.#heap = heap;
  }

  /**
   * Works from each class's gap below the highest score of its sample, so nothing overflows or cancels.
   *
   * `scores`, their `changes`, and the outputs `roots` (of the probabilities) and `slopes` have a column of `count`
   * samples for each class. Columns are `stride` apart, which is even, and may be written to up to there. `totals` holds
   * the cost, which is added to, and then two maxima: of the change in a gap that gives a probability above 0 before or
   * after it, and of the gaps.
   */
  softmax(
    count: number,
    classes: number,
    stride: number,
    scores: number,
    changes: number,
    targets: number,
    roots: number,
    slopes: number,
    totals: number,
  ): void {
    const heap = this.#heap;
    let cost = 0;
    let movement = heap[totals + 1];
    let widestGap = heap[totals + 2];
    // One logarithm serves many samples: this is Π(1 + the odds of the other classes) − 1.
    let excess = 0;
    for (let i = 0; i < count; i++) {
      const target = heap[targets + i];
      let top = i;
      for (let at = i + stride; at < classes * stride; at += stride) {
        if (!(heap[scores + at] <= heap[scores + top])) top = at;
      }

      let others = 0;
      for (let k = 0; k < classes; k++) {
        const at = i + k * stride;
        if (at === top) continue;
        const gap = heap[scores + top] - heap[scores + at];
        const change = heap[changes + top] - heap[changes + at];
        const share = shareOf(classes, target, k);
        heap[roots + at] = Math.exp(-gap);
        others += heap[roots + at];
        if (share > 0) cost += share * gap;
        if (gap > widestGap) widestGap = gap;
        if (Math.abs(change) > movement && Math.min(gap, gap - change) < UNDERFLOW_GAP) movement = Math.abs(change);
      }

      const likeliest = 1 / (1 + others);
      for (let k = 0; k < classes; k++) {
        const at = i + k * stride;
        const share = shareOf(classes, target, k);
        const probability = at === top ? likeliest : heap[roots + at] * likeliest;
        heap[slopes + at] = at === top ? (1 - share) - others * likeliest : probability - share;
        heap[roots + at] = Math.sqrt(probability);
      }
      excess += others * (1 + excess);
      if (excess > LARGE_PRODUCT) {
        cost += Math.log(excess);
        excess = 0;
      }
    }
    heap[totals] += cost + Math.log1p(excess);
    heap[totals + 1] = movement;
    heap[totals + 2] = widestGap;
  }
}

export const LOGISTIC_KERNELS: KernelSet<LogisticKernels> = { simd: SIMD, plain: (heap) => new LogisticKernels(heap) };
