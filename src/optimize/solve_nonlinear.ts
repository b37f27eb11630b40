import { checkFunction, checkLength, checkOptions, ConvergenceError, copyVector } from "../core/mod.ts";
import type { MatrixLike } from "../matrix/mod.ts";
import { BOUND_KEYS } from "./_box.ts";
import { along, times } from "./_vectors.ts";
import { differenceJacobian, type Jacobian } from "./fitting/jacobian.ts";
import { Problem, type State } from "./fitting/problem.ts";
import { minimizeSquares, NEGLIGIBLE_FALL, settingsOf } from "./fitting/solve.ts";
import type { BoundOptions, Progress } from "./types.ts";

/** How often the equations are weighted anew, from a point that is not yet a root. */
const MAX_WEIGHTINGS = 3;

/** The options of {@linkcode solveNonlinear}. */
export interface SolveNonlinearOptions extends BoundOptions {
  /** The derivatives, with a row for each equation and a column for each unknown. Default: differences. */
  jacobian?: (x: Float64Array) => MatrixLike;
  /** Reaching it is a `ConvergenceError`. Default 1000. */
  maxIterations?: number;
  /** Called after each iteration. The cost is the sum of squares of the scaled equations. Throw from it to cancel. */
  onProgress?: (progress: Progress) => void;
}

/** The result of {@linkcode solveNonlinear}. */
export interface NonlinearSolution {
  /** The root. */
  readonly x: Float64Array;
  /** The values of the equations there, which are zero but for rounding or noise. */
  readonly residuals: Float64Array;
  /** The number of iterations. */
  readonly iterations: number;
  /** The number of calls to the equations. */
  readonly evaluations: number;
}

/** The size of each equation near the start: its value, or its change over a modest move, in case that value is 0. */
function startingSizes(problem: Problem): Float64Array {
  const { start, startResiduals, steps, box } = problem;
  const sizes = startResiduals.map(Math.abs);
  for (const side of [1, -1]) {
    const move = steps.map((step, j) => side * 1e4 * step * Math.sin(1 + j * j));
    problem.stateAt(box.clip(along(start, 1, move)))?.residuals.forEach((value, i) => {
      sizes[i] = Math.max(sizes[i], Math.abs(value - startResiduals[i]));
    });
  }
  return sizes;
}

/** For each weighted equation, how much it changes when every unknown moves by the given length. */
function changesOver({ columns }: Jacobian, lengths: Float64Array): Float64Array {
  return columns[0].map((_, i) => columns.reduce((sum, column, j) => sum + Math.abs(column[i]) * lengths[j], 0));
}

/** The index of an equation that is too far from zero for its slopes, or −1. `falls` are fractions of the starting sizes. */
function unmetEquation(problem: Problem, { x, residuals }: State, jacobian: Jacobian, falls: Float64Array): number {
  // A difference step is about 1e-5 of the distance over which an equation bends, and more if the equation is noisy.
  const near = changesOver(
    jacobian,
    x.map((value, j) => 1e-4 * problem.steps[j] + 8 * Number.EPSILON * Math.abs(value)),
  );
  // At a multiple root that distance vanishes, and the way that has been come takes its place.
  const nearMultiple = changesOver(jacobian, x.map((value, j) => 1e-6 * Math.abs(value - problem.start[j])));
  return residuals.findIndex((value, i) => {
    const isMultiple = Math.abs(falls[i]) <= NEGLIGIBLE_FALL;
    return Math.abs(value) > near[i] + (isMultiple ? nearMultiple[i] : 0);
  });
}

/**
 * Solves as many equations f(x) = 0 as there are unknowns, to full precision, by Newton's method in a trust region.
 * Neither the unknowns nor the equations need scaling.
 *
 * @throws {ConvergenceError} when the search ends at a point that is not a root.
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { solveNonlinear } from "@sauro/sci/optimize";
 * const { x } = solveNonlinear(([a, b]) => [a * a + b * b - 25, a - b - 1], [5, 1]);
 * assert.deepEqual([...x].map(Math.fround), [4, 3]);
 * ```
 */
export function solveNonlinear(
  equations: (x: Float64Array) => ArrayLike<number>,
  start: ArrayLike<number>,
  options: SolveNonlinearOptions = {},
): NonlinearSolution {
  const caller = "solveNonlinear";
  checkOptions(caller, options, ["jacobian", ...BOUND_KEYS, "maxIterations", "onProgress"]);
  checkFunction(caller, "equations", equations);
  const { jacobian, lower, upper } = options;
  if (jacobian !== undefined) checkFunction(caller, "jacobian", jacobian);
  const settings = settingsOf(caller, options);
  const residuals = (x: Float64Array): Float64Array => copyVector(caller, "the equations' value", equations(x));
  const problem = new Problem(caller, { noun: "equation", residuals, jacobian, lower, upper }, start);
  checkLength(caller, "the equations' value", problem.startResiduals, problem.start.length);

  const startFactors = startingSizes(problem).map((size) => Math.min(1 / (size || 1), 1e300));
  problem.factors = startFactors;
  let state = problem.startState();
  let iterations = 0;
  for (let weighting = 1;; weighting++) {
    ({ state, iterations } = minimizeSquares(problem, state, settings, iterations));
    const values = residuals(state.x.slice());
    const slopes = differenceJacobian(problem, state, Math.max(problem.roundingAt(state), problem.roughness), true);
    const unmet = unmetEquation(problem, state, slopes, times(values, startFactors));
    if (unmet < 0) return { x: state.x, residuals: values, iterations, evaluations: problem.evaluations + weighting };

    // An equation that was large at the start may by now be too small to be heard.
    const sizes = along(state.residuals.map(Math.abs), 1e5, changesOver(slopes, problem.steps));
    problem.factors = problem.factors.map((factor, i) => factor / (sizes[i] || 1));
    problem.roughness = 0;
    const isAsymptote = Math.abs(values[unmet]) < 1e-100 * Math.min(1, 1 / startFactors[unmet]);
    const reweighted = weighting < MAX_WEIGHTINGS && !isAsymptote ? problem.stateAt(state.x) : undefined;
    if (!reweighted) {
      throw new ConvergenceError(
        `${caller}: found no root: equation ${unmet} is still ${values[unmet]} where no step brings the equations ` +
          `closer to zero; try another start`,
      );
    }
    state = reweighted;
  }
}
