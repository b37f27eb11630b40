// Newton's method for the logistic and softmax costs (Boyd and Vandenberghe, section 9.5).

import { ConvergenceError } from "../../core/mod.ts";
import type { Progress } from "../../optimize/mod.ts";
import type { Passes } from "../linear/passes.ts";
import type { Coefficients } from "../linear/problem.ts";
import type { Basis } from "./basis.ts";
import { Descent } from "./descent.ts";
import { type LogisticProblem, penaltyAt } from "./point.ts";

export interface NewtonSettings {
  maxIterations: number;
  tolerance: number;
  onProgress?: (progress: Progress) => void;
  /** Those of an earlier stage of the same training. */
  iterationsDone?: number;
}

/** Where Newton's method ended. */
export interface NewtonResult {
  /** For each class but the first. */
  coefficients: Coefficients[];
  basis: Basis;
  unknowns: Float64Array;
  /** The mean cost. */
  minCost: number;
  /** The part of that which is the penalty. */
  penalty: number;
  iterations: number;
  separable: boolean;
  /** Whether the cost does not depend on some unknown, as far as doubles can tell. */
  hasFlatUnknown: boolean;
}

/** The error for a minimum that doubles cannot locate. */
export function lostInRounding(caller: string): ConvergenceError {
  return new ConvergenceError(
    `${caller}: some samples are so far from the rest that rounding decides their scores; ` +
      "if they hold fill values, replace those or leave the samples out",
  );
}

/** Minimises the cost of a design of full rank, from `start` for each class but the first. */
export function* minimiseCost(
  problem: LogisticProblem,
  start: Coefficients[],
  { maxIterations, tolerance, onProgress, iterationsDone = 0 }: NewtonSettings,
): Passes<NewtonResult> {
  const { caller, rows } = problem;
  const descent = yield* Descent.from(problem, start);
  for (let iterations = iterationsDone + 1; iterations <= maxIterations; iterations++) {
    if (!(yield* descent.advance())) throw lostInRounding(caller);
    const separable = yield* descent.hasSeparated();
    const end = separable ? descent.point : descent.minimum(tolerance);
    const minCost = (end ?? descent.point).cost / rows;
    onProgress?.({ iteration: iterations, cost: minCost });
    if (!end) continue;
    if (descent.isSingular && !separable) throw lostInRounding(caller);

    const { unknowns } = end;
    const { point: { basis }, hasFlatUnknown } = descent;
    const coefficients = basis.toCoefficients(unknowns);
    const penalty = penaltyAt(problem, basis, unknowns).cost / rows;
    return { coefficients, basis, unknowns, minCost, penalty, iterations, separable, hasFlatUnknown };
  }
  throw new ConvergenceError(
    `${caller}: no convergence in ${maxIterations} iterations; ` +
      "raise maxIterations or lambda, or look for fill values in x",
  );
}
