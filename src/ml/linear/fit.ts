// Both regressions depend on θ only through X·θ and ‖θ‖, so they share the steps that lead to a problem of full rank.

import { ArgumentError, findNonFinite } from "../../core/mod.ts";
import { lstsq, matmul, qr } from "../../linalg/mod.ts";
import { Matrix } from "../../matrix/mod.ts";
import { finiteStatistics } from "../_statistics.ts";
import type { Coefficients, LinearProblem } from "./design.ts";
import { type Dependence, type Factor, factorise } from "./factor.ts";

/** Fits a design of full rank. */
export type Solver<T> = (factor: Factor, start: Coefficients) => T;

/** A solver's result, and the number of independent directions of θ. */
export type Fit<T> = T & { rank: number };

function meanOf({ caller, x, intercept }: LinearProblem): Float64Array {
  const { mean } = finiteStatistics(caller, x);
  return intercept ? mean : mean.fill(0);
}

function pick(values: Float64Array, indices: number[]): Float64Array {
  return Float64Array.from(indices, (j) => values[j]);
}

/** Fits the independent features alone, and spreads their coefficients over all of them so that θ is shortest. */
function fitCollinear<T extends Coefficients>(
  problem: LinearProblem,
  { independent, dependent, weights }: Dependence,
  start: Coefficients,
  solve: Solver<T>,
): Fit<T> {
  const mean = meanOf(problem), independentMean = pick(mean, independent), rank = independent.length;
  const folded = matmul(pick(start.theta, dependent), weights).map((share, i) => share + start.theta[independent[i]]);
  const bias = start.bias + matmul(mean, start.theta) - matmul(independentMean, folded);
  const reduced = fitAnyRank({ ...problem, x: problem.x.selectColumns(independent) }, { theta: folded, bias }, solve);
  checkRepresentable(problem.caller, reduced);

  const constraints = Matrix.hstack(Matrix.identity(rank), weights.transpose());
  const shares = lstsq(constraints, reduced.theta, { tolerance: 0 }).x.subarray(rank);
  // Deriving the rest from the constraints keeps the fit exact, whatever the error in the shares.
  const moved = matmul(shares, weights), theta = new Float64Array(mean.length);
  dependent.forEach((j, k) => theta[j] = shares[k]);
  independent.forEach((j, i) => theta[j] = reduced.theta[i] - moved[i]);
  const shift = matmul(independentMean, moved) - matmul(pick(mean, dependent), shares);
  return { ...reduced, theta, bias: reduced.bias + shift };
}

/** With a penalty θ lies in the span of the centred samples, so m coordinates in that span replace the n features. */
function fitWide<T extends Coefficients>(problem: LinearProblem, start: Coefficients, solve: Solver<T>): Fit<T> {
  const mean = meanOf(problem), { q, r } = qr(problem.x.sub(mean).transpose());
  const inSpan = { theta: matmul(start.theta, q), bias: start.bias + matmul(mean, start.theta) };
  const reduced = fitAnyRank({ ...problem, x: r.transpose() }, inSpan, solve);
  checkRepresentable(problem.caller, reduced);
  const theta = matmul(q, reduced.theta);
  return { ...reduced, theta, bias: reduced.bias - matmul(mean, theta), rank: theta.length };
}

function checkRepresentable(caller: string, { theta, bias }: Coefficients): void {
  if (findNonFinite(theta) >= 0 || !Number.isFinite(bias)) {
    throw new ArgumentError(`${caller}: the parameters are too large for a double; rescale x or y`);
  }
}

function fitAnyRank<T extends Coefficients>(problem: LinearProblem, start: Coefficients, solve: Solver<T>): Fit<T> {
  const { x, lambda } = problem;
  if (lambda > 0 && x.cols > 2 * x.rows) return fitWide(problem, start, solve);
  const factor = factorise(problem);
  if ("dependent" in factor) return fitCollinear(problem, factor, start, solve);
  return { ...solve(factor, start), rank: x.cols };
}

/** Fits a problem of any shape and rank. Where the minimiser is not unique, θ is the shortest one. */
export function fitLinear<T extends Coefficients>(
  problem: LinearProblem,
  start: Coefficients,
  solve: Solver<T>,
): Fit<T> {
  const fit = fitAnyRank(problem, start, solve);
  checkRepresentable(problem.caller, fit);
  return fit;
}
