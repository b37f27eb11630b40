// A coefficient of a collinear term means nothing, so a model that explains itself drops the terms that follow from
// earlier ones, as R does, where LinReg and LogReg spread the coefficients over them all.

import type { Dependence } from "../linear/dependence.ts";
import { isDependence } from "../linear/fit.ts";
import { converting, type Passes, type Samples } from "../linear/passes.ts";
import { type Coefficients, type LinearProblem, restrictProblem, restrictSamples } from "../linear/problem.ts";
import { allBut, type Estimates } from "./fitted.ts";

/** What a solver finds for a design of full rank. */
export type Solution = Pick<Estimates, "coefficients" | "standardErrors" | "separable" | "misfit" | "factor">;

/** A smaller part in a dependence, beside the largest, is rounding error. */
const NEGLIGIBLE_PART = 1e-7;

function normalised(vector: Float64Array): Float64Array {
  const largest = vector.reduce((size, value) => Math.max(size, Math.abs(value)), 0);
  return vector.map((value) => value / largest);
}

/** The terms that follow from earlier ones, by Gaussian elimination on the null vectors from the last term back. */
function latestDependent({ independent, dependent, weights, noise }: Dependence): number[] {
  let nullVectors = dependent.map((term, k) => {
    const vector = new Float64Array(noise.length);
    vector[term] = noise[term];
    independent.forEach((j, i) => vector[j] = -weights.get(k, i) * noise[j]);
    return normalised(vector);
  });
  const aliased: number[] = [];
  for (let j = noise.length - 1; j >= 0 && nullVectors.length > 0; j--) {
    const pivot = nullVectors.reduce((best, other) => Math.abs(other[j]) > Math.abs(best[j]) ? other : best);
    if (!(Math.abs(pivot[j]) > NEGLIGIBLE_PART)) continue;
    aliased.push(j);
    nullVectors = nullVectors.filter((vector) => vector !== pivot).map((vector) => {
      const multiple = vector[j] / pivot[j];
      return multiple === 0 ? vector : normalised(vector.map((value, i) => value - multiple * pivot[i]));
    });
  }
  return aliased.length > 0 ? aliased : dependent;
}

/** Solves a problem without its aliased terms, which get coefficients and standard errors of 0. */
export function* solveWithoutAliases(
  problem: LinearProblem,
  solve: (problem: LinearProblem) => Passes<Solution | Dependence>,
): Passes<Solution & { aliased: number[] }> {
  const outcome = yield* solve(problem);
  if (!isDependence(outcome)) return { ...outcome, aliased: [] };

  const count = problem.features.length;
  const dropped = latestDependent(outcome);
  const kept = allBut(count, dropped);
  const reduced = yield* converting(
    (samples: Samples) => restrictSamples(samples, kept),
    solveWithoutAliases(restrictProblem(problem, kept), solve),
  );
  const expand = ({ theta, bias }: Coefficients): Coefficients => {
    const all = new Float64Array(count);
    kept.forEach((j, k) => all[j] = theta[k]);
    return { theta: all, bias };
  };
  return {
    ...reduced,
    coefficients: reduced.coefficients.map(expand),
    standardErrors: reduced.standardErrors?.map(expand),
    aliased: [...dropped, ...reduced.aliased.map((k) => kept[k])].sort((a, b) => a - b),
  };
}
