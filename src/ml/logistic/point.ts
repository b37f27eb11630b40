import { stridedDot } from "../../backend/mod.ts";
import type { Passes } from "../linear/passes.ts";
import type { LinearProblem } from "../linear/problem.ts";
import type { Basis } from "./basis.ts";
import { Likelihood } from "./likelihood.ts";
import { pairsOf } from "./pairs.ts";
import { sumRows } from "./row_sums.ts";

/** A logistic or softmax regression. The targets are class numbers, or with two classes the probability of class 1. */
export interface LogisticProblem extends LinearProblem {
  classes: number;
  /** The penalty is ‖ridge∘θ‖²/2, so this is √λ for each feature unless they are to be treated differently. */
  ridge: Float64Array;
}

/** What one pass finds out about a point. The cost is the total, not the mean, and includes the penalty. */
export interface Point {
  basis: Basis;
  unknowns: Float64Array;
  cost: number;
  gradient: Float64Array;
  /** The Gram matrix of each pair of classes, or nothing if the curvature was not asked for. */
  grams: Float64Array;
  /** How much the step that led here changed the scores that matter. */
  movement: number;
  /** The greatest difference between two scores of a sample. */
  widestGap: number;
}

/** The derivative of the cost along a direction. */
export function slopeAlong({ gradient }: Point, direction: Float64Array): number {
  return stridedDot(gradient.length, gradient, 0, 1, direction, 0, 1);
}

/** Whether the cost has a penalty, and so a minimum. */
export function isPenalised({ ridge }: LogisticProblem): boolean {
  return ridge.some((root) => root > 0);
}

/**
 * Of more than two classes none may be special, so the penalty is on the differences of each θₖ from their mean. That is
 * this share of the penalty on the difference of each pair.
 */
function shareOfPair(classes: number): number {
  return classes === 2 ? 1 : 1 / classes;
}

/** The penalty and its gradient. */
export function penaltyAt(
  problem: LogisticProblem,
  basis: Basis,
  unknowns: Float64Array,
): { cost: number; gradient: Float64Array } {
  const gradient = new Float64Array(unknowns.length);
  let cost = 0;
  if (!isPenalised(problem)) return { cost, gradient };
  const { width } = basis.frame;
  const share = shareOfPair(problem.classes);
  const unknownOf = (k: number, j: number): number => k === 0 ? 0 : unknowns[(k - 1) * width + j];
  for (const [k, l] of pairsOf(problem.classes)) {
    const differenceAt = (j: number): number => unknownOf(l, j) - unknownOf(k, j);
    for (let j = 0; j < width; j++) {
      let pull = 0;
      for (let i = 0; i < width; i++) pull += share * basis.penalty.data[j * width + i] * differenceAt(i);
      cost += pull * differenceAt(j) / 2;
      gradient[(l - 1) * width + j] += pull;
      if (k > 0) gradient[(k - 1) * width + j] -= pull;
    }
  }
  return { cost, gradient };
}

function addPenalty(problem: LogisticProblem, point: Point): void {
  const { basis, gradient, grams } = point;
  const penalty = penaltyAt(problem, basis, point.unknowns);
  point.cost += penalty.cost;
  penalty.gradient.forEach((pull, j) => gradient[j] += pull);
  const { data } = basis.penalty;
  const share = shareOfPair(problem.classes);
  for (let at = 0; at < grams.length; at++) grams[at] += share * data[at % data.length];
}

/** Measures the cost at `unknowns`, which `step` led to. */
export function* measure(
  problem: LogisticProblem,
  basis: Basis,
  unknowns: Float64Array,
  { step, withGrams }: { step?: Float64Array; withGrams: boolean },
): Passes<Point> {
  const likelihood = new Likelihood(problem.classes, unknowns, step);
  const { gradient, grams, peers } = yield* sumRows(problem.caller, basis, likelihood, withGrams);
  const point = { basis, unknowns, gradient, grams, cost: 0, movement: 0, widestGap: 0 };
  for (const totals of peers.gather(likelihood.totals)) {
    point.cost += totals[0];
    point.movement = Math.max(point.movement, totals[1]);
    point.widestGap = Math.max(point.widestGap, totals[2]);
  }
  if (isPenalised(problem)) addPenalty(problem, point);
  return point;
}
