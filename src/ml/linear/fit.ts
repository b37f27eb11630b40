// Both regressions depend on θ only through X·θ and ‖θ‖, so they share the steps that lead to a problem of full rank.

import { ArgumentError, findNonFinite } from "../../core/mod.ts";
import { lstsq, matmul, qr } from "../../linalg/mod.ts";
import { asFiniteMatrix, Matrix } from "../../matrix/mod.ts";
import type { Dependence } from "./dependence.ts";
import { converting, type Passes, runInMemory, type Samples } from "./passes.ts";
import {
  type Coefficients,
  describeProblem,
  type HeldProblem,
  type LinearProblem,
  restrictProblem,
  restrictSamples,
} from "./problem.ts";

/** Fits a problem if its design is of full rank, and otherwise finds the collinear features. */
export type Solver<T> = (problem: LinearProblem, start: Coefficients) => Passes<T | Dependence>;

/** A solver's result, and the number of independent directions of θ. */
export type Fit<T> = T & { rank: number };

/** Whether a solver found collinear features. */
export function isDependence<T extends object>(outcome: T | Dependence): outcome is Dependence {
  return "dependent" in outcome;
}

/** Refuses parameters that have overflowed. */
export function checkRepresentable(caller: string, { theta, bias }: Coefficients): void {
  if (findNonFinite(theta) >= 0 || !Number.isFinite(bias)) {
    throw new ArgumentError(`${caller}: the parameters are too large for a double; rescale x or y`);
  }
}

function pick(values: Float64Array, indices: number[]): Float64Array {
  return Float64Array.from(indices, (j) => values[j]);
}

/** The coefficients of the independent features alone that give the same scores. */
function fold({ theta, bias }: Coefficients, { independent, dependent, weights, anchor }: Dependence): Coefficients {
  const folded = matmul(pick(theta, dependent), weights).map((share, i) => share + theta[independent[i]]);
  return { theta: folded, bias: bias + matmul(anchor, theta) - matmul(pick(anchor, independent), folded) };
}

/** Spreads the coefficients of the independent features over all of them, so that θ is shortest. */
function spread(reduced: Coefficients, { independent, dependent, weights, anchor }: Dependence): Coefficients {
  const rank = independent.length;
  const constraints = Matrix.hstack(Matrix.identity(rank), weights.transpose());
  const shares = lstsq(constraints, reduced.theta, { tolerance: 0 }).x.subarray(rank);
  // Deriving the rest from the constraints keeps the fit exact, whatever the error in the shares.
  const moved = matmul(shares, weights);
  const theta = new Float64Array(anchor.length);
  dependent.forEach((j, k) => theta[j] = shares[k]);
  independent.forEach((j, i) => theta[j] = reduced.theta[i] - moved[i]);
  const shift = matmul(pick(anchor, independent), moved) - matmul(pick(anchor, dependent), shares);
  return { theta, bias: reduced.bias + shift };
}

/** Fits a problem of any rank. Where the minimiser is not unique, θ is the shortest one. */
export function* fitAnyRank<T extends Coefficients>(
  problem: LinearProblem,
  start: Coefficients,
  solve: Solver<T>,
): Passes<Fit<T>> {
  const outcome = yield* solve(problem, start);
  if (!isDependence(outcome)) {
    checkRepresentable(problem.caller, outcome);
    return { ...outcome, rank: problem.features.length };
  }
  const { independent } = outcome;
  const reduced = yield* converting(
    (samples: Samples) => restrictSamples(samples, independent),
    fitAnyRank(restrictProblem(problem, independent), fold(start, outcome), solve),
  );
  return { ...reduced, ...spread(reduced, outcome) };
}

/** The median of each column, which far samples do not drag away from the rest. */
function mediansOf(x: Matrix): Float64Array {
  return new Float64Array(x.cols).map((_, j) => x.column(j).sort()[x.rows >> 1]);
}

/** With a penalty θ lies in the span of the centred samples, so m coordinates in that span replace the n features. */
function fitWide<T extends Coefficients>(problem: HeldProblem, start: Coefficients, solve: Solver<T>): Fit<T> {
  const x = asFiniteMatrix(problem.caller, "x", problem.x);
  const centre = problem.intercept ? mediansOf(x) : new Float64Array(x.cols);
  const { q, r } = qr(x.sub(centre).transpose());
  const inSpan = { theta: matmul(start.theta, q), bias: start.bias + matmul(centre, start.theta) };
  const reduced = fitHeld({ ...problem, x: r.transpose() }, inSpan, solve);
  const theta = matmul(q, reduced.theta);
  return { ...reduced, theta, bias: reduced.bias - matmul(centre, theta), rank: theta.length };
}

/** Fits a problem that is at hand, of any shape and rank. */
export function fitHeld<T extends Coefficients>(problem: HeldProblem, start: Coefficients, solve: Solver<T>): Fit<T> {
  const isWide = problem.lambda > 0 && problem.x.cols > 2 * problem.x.rows;
  const fit = isWide
    ? fitWide(problem, start, solve)
    : runInMemory<Fit<T>, Samples>(fitAnyRank(describeProblem(problem), start, solve), problem);
  checkRepresentable(problem.caller, fit);
  return fit;
}
