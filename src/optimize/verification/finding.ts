// What the ways of examining a point have in common.

import { brentSearch } from "../descent/brent.ts";
import type { Search } from "../descent/search.ts";
import { along, maxAbs } from "../_vectors.ts";

/** A gain is real when it is more than this many times the noise. */
export const SIGNIFICANT = 4;

export interface Precision {
  /** The error in one value of the cost. */
  readonly noise: number;
  /** How much the cost should bend over a probing step. */
  readonly level: number;
}

/**
 * What a quadratic model showed:
 * - "settled": it fits, and its minimum lay among the points that it was fitted to;
 * - "smooth": it fits, and whatever it promised has been tried;
 * - "contradicted": the gradient promises a gain that the cost does not give;
 * - "rough": it does not fit, as at a kink or in noise.
 */
export type Finding = "settled" | "smooth" | "contradicted" | "rough";

/**
 * How much rounding may grow over a move, as a multiple of the noise. Along a level valley, such as collinear features
 * make, it grows by about its own size for each 1/√ε of the lengths over which the cost bends by the noise.
 */
export function roundingGrowth({ steps }: Search, move: Float64Array, { noise, level }: Precision): number {
  return maxAbs(move.map((change, j) => change / steps[j])) * Math.sqrt(Number.EPSILON * level / noise);
}

/** The gain that a move can make by luck. A long move must gain more than a short one. */
export function luckyGain(search: Search, move: Float64Array, precision: Precision): number {
  return Math.max(SIGNIFICANT, 1000 * roundingGrowth(search, move, precision)) * precision.noise;
}

/** Moves to the lowest point seen, unless it is lower only by luck. */
export function keepGain(search: Search, precision: Precision): void {
  const { x, cost, lowest } = search;
  const isReal = cost - lowest.cost > luckyGain(search, along(lowest.x, -1, x), precision);
  search.moveTo(isReal ? lowest : search);
}

/**
 * Tries a step that should gain `promised`, and returns whether it does. If not, it searches the line. The search itself
 * stays where it is.
 */
export function tryStep(search: Search, step: Float64Array, promised: number, { noise }: Precision): boolean {
  const margin = SIGNIFICANT * noise;
  const gain = promised > noise ? search.cost - search.pointAlong(1, step).cost : 0;
  const asPromised = Math.abs(gain - promised) <= 0.1 * promised + margin;
  if (!asPromised) brentSearch(search, step, 1);
  // A probe may have found what no model shows: the way off a saddle or a plateau.
  const { x, cost } = search.lowest;
  const isSurprise = search.cost - cost > 2 * promised + margin;
  if (isSurprise) brentSearch(search, along(x, -1, search.x), 1);
  return asPromised && !isSurprise;
}
