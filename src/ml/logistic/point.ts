import { matmul } from "../../linalg/mod.ts";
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

/** Whether the cost has a penalty, and so a minimum. */
export function isPenalised({ ridge }: LogisticProblem): boolean {
  return ridge.some((root) => root > 0);
}

/**
 * Adds the penalty. Of more than two classes none may be special, so it is on the differences of each θₖ from their mean,
 * which is the penalty on the differences of all pairs over the number of classes.
 */
function addPenalty({ classes }: LogisticProblem, point: Point): void {
  const { basis: { penalty, frame: { width } }, unknowns, gradient, grams } = point;
  const share = classes === 2 ? 1 : 1 / classes;
  const unknownOf = (k: number, j: number): number => k === 0 ? 0 : unknowns[(k - 1) * width + j];
  pairsOf(classes).forEach(([k, l], pair) => {
    const difference = new Float64Array(width).map((_, j) => unknownOf(l, j) - unknownOf(k, j));
    const pull = matmul(penalty, difference);
    for (let j = 0; j < width; j++) {
      point.cost += share * pull[j] * difference[j] / 2;
      gradient[(l - 1) * width + j] += share * pull[j];
      if (k > 0) gradient[(k - 1) * width + j] -= share * pull[j];
      if (grams.length === 0) continue;
      for (let i = 0; i <= j; i++) grams[(pair * width + j) * width + i] += share * penalty.data[j * width + i];
    }
  });
}

/** Measures the cost at `unknowns`, which `step` led to. */
export function* measure(
  problem: LogisticProblem,
  basis: Basis,
  unknowns: Float64Array,
  { step = new Float64Array(unknowns.length), withGrams }: { step?: Float64Array; withGrams: boolean },
): Passes<Point> {
  const likelihood = new Likelihood(problem.classes, unknowns, step);
  const { gradient, grams, peers } = yield* sumRows(problem.caller, basis, likelihood, withGrams);
  const point = { basis, unknowns, gradient, grams, cost: 0, movement: 0, widestGap: 0 };
  const own = Float64Array.of(likelihood.cost, likelihood.movement, likelihood.widestGap);
  for (const [cost, movement, widestGap] of peers.gather(own)) {
    point.cost += cost;
    point.movement = Math.max(point.movement, movement);
    point.widestGap = Math.max(point.widestGap, widestGap);
  }
  if (isPenalised(problem)) addPenalty(problem, point);
  return point;
}
