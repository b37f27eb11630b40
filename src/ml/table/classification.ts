import { ConvergenceError } from "../../core/mod.ts";
import type { Dependence } from "../linear/dependence.ts";
import type { Passes } from "../linear/passes.ts";
import type { Coefficients, LinearProblem } from "../linear/problem.ts";
import { type Curvature, findCurvature } from "../logistic/curvature.ts";
import type { NewtonResult, NewtonSettings } from "../logistic/newton.ts";
import { type LogisticProblem, measure } from "../logistic/point.ts";
import { findCollinear } from "../logistic/rank.ts";
import { fitLogistic, withClasses } from "../logistic/solver.ts";
import { type Subsample, takeSubsample } from "../logistic/subsample.ts";
import { type Solution, solveWithoutAliases } from "./aliasing.ts";
import type { Estimates } from "./fitted.ts";
import { unlessClassIsLacking } from "./lacking_class.ts";
import { Layout, type Training } from "./layout.ts";
import { deviationAlong, standardErrorsOf } from "./standard_errors.ts";
import type { TargetedRows } from "./survey.ts";

/** So tight that it does not show where the method started, which depends on how the rows were batched. */
const NEWTON: NewtonSettings = { maxIterations: 200, tolerance: 1e-13 };

/** The penalty for separable classes: a standard normal prior on each coefficient, per standard deviation. */
const SEPARABLE_LAMBDA = 1;

/** Of the Hessian's factor. It leaves the standard errors eleven digits. */
const MAX_CONDITION = 300;

/** From the inverse of the Hessian. */
function standardErrorsAt({ r, point: { basis: { frame, whitening } } }: Curvature): Coefficients[] {
  return Array.from({ length: r.order / frame.width }, (_, k) => {
    return standardErrorsOf(frame, (v) => {
      const inAllUnknowns = new Float64Array(r.order);
      inAllUnknowns.set(whitening?.solveTransposed(v) ?? v, k * frame.width);
      return deviationAlong(r, inAllUnknowns);
    });
  });
}

/**
 * The minimum, or undefined if the classes are separable. With a design of full rank and no sample too far to steer,
 * Newton's method fails only where probabilities underflow along some direction: they are separable but for rounding.
 */
function* findMinimum(problem: LogisticProblem, subsample: Subsample): Passes<NewtonResult | undefined> {
  try {
    const result = yield* fitLogistic(problem, subsample, NEWTON);
    return result.separable ? undefined : result;
  } catch (error) {
    if (error instanceof ConvergenceError && !subsample.far.needDrawingIn) return undefined;
    throw error;
  }
}

function* solveUnpenalised(linear: LinearProblem, classes: number): Passes<Solution | Dependence> {
  const problem = withClasses(linear, classes);
  const subsample = yield* takeSubsample(problem);
  const dependence = yield* findCollinear(problem, subsample);
  if (dependence) return dependence;
  const result = yield* findMinimum(problem, subsample);
  if (!result) return { coefficients: [], separable: true, misfit: 0 };
  const { coefficients, basis, unknowns, minCost } = result;
  const solution = { coefficients, separable: false, misfit: Math.sqrt(2 * problem.rows * minCost) };
  const minimum = yield* measure(problem, basis, unknowns, { withGrams: true });
  const curvature = yield* findCurvature(problem, minimum, MAX_CONDITION);
  return curvature.hasFlatUnknown ? solution : { ...solution, standardErrors: standardErrorsAt(curvature) };
}

function* solvePenalised(linear: LinearProblem, classes: number): Passes<Pick<Solution, "coefficients" | "misfit">> {
  const problem = withClasses(linear, classes);
  const { coefficients, minCost, penalty } = yield* fitLogistic(problem, yield* takeSubsample(problem), NEWTON);
  return { coefficients, misfit: Math.sqrt(2 * problem.rows * Math.max(0, minCost - penalty)) };
}

/** Logistic or softmax regression on a table. Separable classes have no fit without a penalty, so they get one. */
export function* fitClassification(
  training: Training,
  requestedLambda: number,
): Passes<Omit<Estimates, "nullMisfit">, TargetedRows> {
  const classes = training.outputs + 1;
  if (requestedLambda === 0) {
    const layout = new Layout(training, 0);
    const fit = solveWithoutAliases(layout.problem, (problem) => solveUnpenalised(problem, classes));
    const plain = yield* unlessClassIsLacking(training, layout.over(fit));
    if (plain && !plain.separable) return { ...plain, lambda: 0 };
  }
  const lambda = requestedLambda || SEPARABLE_LAMBDA;
  const layout = new Layout(training, lambda);
  const { coefficients, misfit } = yield* layout.over(solvePenalised(layout.problem, classes));
  const terms = coefficients.map((ofClass) => layout.toTerms(ofClass));
  return { coefficients: terms, aliased: [], lambda, separable: requestedLambda === 0, misfit };
}
