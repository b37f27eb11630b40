import { type Pair, shareOf } from "./pairs.ts";
import type { RowBlock, RowTerms } from "./row_sums.ts";

/** A class whose score is this far below the highest has probability 0 in doubles. */
export const UNDERFLOW_GAP = 746;

/** The product of factors up to the number of classes is turned into a logarithm at this size, long before overflow. */
const LARGE_PRODUCT = 1e200;

/** Samples for each call of the inner loop: the engine compiles a function that is called often far better. */
const CHUNK = 128;

/**
 * The softmax cost Σ −ln p(target), which for two classes is the logistic cost, at the end of a step. It works from each
 * class's gap below the sample's highest score, so nothing overflows or cancels.
 */
export class Likelihood implements RowTerms {
  readonly classes: number;
  readonly vectors: Float64Array;
  /** The cost of the samples so far. */
  cost: number = 0;
  /** The most that the step changed a gap, leaving out those that give probability 0 at both of its ends. */
  movement: number = 0;
  /** The widest gap. */
  widestGap: number = 0;
  /** A run of the latest block's probabilities for each class. */
  #probabilities: Float64Array = new Float64Array(0);
  #count: number = 0;

  /** At the point `unknowns`, which `step` led to. */
  constructor(classes: number, unknowns: Float64Array, step: Float64Array) {
    this.classes = classes;
    this.vectors = new Float64Array(2 * unknowns.length);
    this.vectors.set(unknowns);
    this.vectors.set(step, unknowns.length);
  }

  differentiate(block: RowBlock): void {
    const { count } = block;
    if (this.#probabilities.length < count * this.classes) this.#probabilities = new Float64Array(count * this.classes);
    this.#count = count;
    for (let start = 0; start < count; start += CHUNK) this.#addSamples(block, start, Math.min(count, start + CHUNK));
  }

  /** One logarithm serves many samples: `excess` is Π(1 + odds of the other classes) − 1. */
  #addSamples({ samples: { y }, first, count, products, slopes }: RowBlock, start: number, end: number): void {
    const { classes } = this;
    const probabilities = this.#probabilities;
    const changes = (classes - 1) * count;
    let { movement, widestGap } = this;
    let cost = 0;
    let excess = 0;
    for (let i = start; i < end; i++) {
      const target = y[first + i];
      let top = 0;
      let topScore = 0;
      for (let k = 1; k < classes; k++) {
        const score = products[(k - 1) * count + i];
        if (score <= topScore) continue;
        top = k;
        topScore = score;
      }
      const topChange = top === 0 ? 0 : products[changes + (top - 1) * count + i];

      let others = 0;
      for (let k = 0; k < classes; k++) {
        if (k === top) continue;
        const at = (k - 1) * count + i;
        const gap = k === 0 ? topScore : topScore - products[at];
        const change = k === 0 ? topChange : topChange - products[changes + at];
        const odds = Math.exp(-gap);
        const share = shareOf(classes, target, k);
        probabilities[k * count + i] = odds;
        others += odds;
        if (share > 0) cost += share * gap;
        if (gap > widestGap) widestGap = gap;
        if (Math.abs(change) > movement && Math.min(gap, gap - change) < UNDERFLOW_GAP) movement = Math.abs(change);
      }

      const likeliest = 1 / (1 + others);
      probabilities[top * count + i] = 1;
      for (let k = 0; k < classes; k++) probabilities[k * count + i] *= likeliest;
      for (let k = 1; k < classes; k++) {
        const share = shareOf(classes, target, k);
        const slope = k === top ? (1 - share) - others * likeliest : probabilities[k * count + i] - share;
        slopes[(k - 1) * count + i] = slope;
      }
      excess += others * (1 + excess);
      if (excess > LARGE_PRODUCT) {
        cost += Math.log(excess);
        excess = 0;
      }
    }
    this.cost += cost + Math.log1p(excess);
    this.movement = movement;
    this.widestGap = widestGap;
  }

  weigh([k, l]: Pair, roots: Float64Array): void {
    const probabilities = this.#probabilities;
    const count = this.#count;
    for (let i = 0; i < count; i++) roots[i] = Math.sqrt(probabilities[k * count + i] * probabilities[l * count + i]);
  }
}
