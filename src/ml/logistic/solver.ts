import type { Dependence } from "../linear/dependence.ts";
import { factorise } from "../linear/factor.ts";
import { isDependence } from "../linear/fit.ts";
import { converting, type Passes, type Samples } from "../linear/passes.ts";
import { type Coefficients, type LinearProblem, zeroCoefficients } from "../linear/problem.ts";
import { lostInRounding, minimiseCost, type NewtonResult, type NewtonSettings } from "./newton.ts";
import type { LogisticProblem } from "./point.ts";
import { findCollinear } from "./rank.ts";
import { costOfSamples, hasBlurredSample } from "./scores.ts";
import { originOf, roughFit } from "./start.ts";
import { type Subsample, takeSubsample } from "./subsample.ts";

/** A fit of two classes. */
export interface BinaryFit extends Coefficients, Pick<NewtonResult, "minCost" | "iterations" | "separable"> {}

/** How far the mean cost that a fit reports may be below that of its coefficients. */
const COST_AGREEMENT = 1e-6;

/** A logistic problem of some number of classes, with the same penalty on each feature. */
export function withClasses(problem: LinearProblem, classes: number): LogisticProblem {
  return { ...problem, classes, ridge: new Float64Array(problem.features.length).fill(Math.sqrt(problem.lambda)) };
}

/** Fits the samples as they are, and makes sure that the coefficients give the far ones the scores that were found. */
function* fitSteering(problem: LogisticProblem, start: Coefficients[], settings: NewtonSettings): Passes<NewtonResult> {
  const result = yield* minimiseCost(problem, start, settings);
  const cost = yield* costOfSamples(result.coefficients);
  const hasLostFeature = result.hasFlatUnknown && !result.separable;
  if (hasLostFeature || !(cost / problem.rows <= result.minCost + COST_AGREEMENT)) throw lostInRounding(problem.caller);
  if (yield* hasBlurredSample(result.coefficients)) throw lostInRounding(problem.caller);
  return result;
}

/** Minimises the cost of a design of full rank, from `start` or from a rough fit if that is not given. */
export function* fitLogistic(
  problem: LogisticProblem,
  subsample: Subsample,
  settings: NewtonSettings,
  start?: Coefficients[],
): Passes<NewtonResult> {
  const { far } = subsample;
  if (!far.needDrawingIn) return yield* minimiseCost(problem, start ?? roughFit(problem, subsample), settings);

  const drawnIn = minimiseCost({ ...problem, features: far.ranges }, start ?? originOf(problem), settings);
  const result = yield* converting((samples: Samples) => far.drawIn(samples), drawnIn);
  if (yield* far.haveSettled(result.coefficients, problem.rows)) return result;
  // Far samples of both classes, as where a fill value stands for a missing one, do not leave the fit to the rest.
  const steered = yield* fitSteering(problem, originOf(problem), { ...settings, iterationsDone: result.iterations });
  // Where they make features look collinear, the way down that the other samples offer is lost in rounding.
  const isWorse = steered.minCost > result.minCost + COST_AGREEMENT;
  if (isWorse && isDependence(yield* factorise(problem))) throw lostInRounding(problem.caller);
  return steered;
}

/** The solver of logistic regression for two classes. */
export function* solveBinary(
  linear: LinearProblem,
  start: Coefficients,
  settings: NewtonSettings,
): Passes<BinaryFit | Dependence> {
  const hasUnknowns = linear.intercept || linear.features.length > 0;
  if (!hasUnknowns) return { ...zeroCoefficients(0), minCost: Math.LN2, iterations: 0, separable: false };
  const problem = withClasses(linear, 2);
  const subsample = yield* takeSubsample(problem);
  const dependence = yield* findCollinear(problem, subsample);
  if (dependence) return dependence;
  const isFresh = start.bias === 0 && start.theta.every((value) => value === 0);
  const result = yield* fitLogistic(problem, subsample, settings, isFresh ? undefined : [start]);
  return {
    ...result.coefficients[0],
    minCost: result.minCost,
    iterations: result.iterations,
    separable: result.separable,
  };
}
