import { checkFunction, checkOptions, copyVector } from "../core/mod.ts";
import type { MatrixLike } from "../matrix/mod.ts";
import type { Fit, FitOptions } from "./fit_types.ts";
import { fit, FIT_KEYS } from "./fitting/fit.ts";

/** The options of {@linkcode leastSquares}. */
export interface LeastSquaresOptions extends FitOptions {
  /** The derivatives, with a row for each residual and a column for each parameter. Default: differences. */
  jacobian?: (params: Float64Array) => MatrixLike;
}

/**
 * Finds the parameters that minimise a sum of squared residuals, with their standard errors. Nothing needs scaling.
 * Away from the start, a residual that is not finite, or a `ConvergenceError` from `residuals`, marks a point to avoid.
 *
 * @throws {ConvergenceError} when no minimum is found.
 * @throws {SingularMatrixError} naming the parameters that the residuals cannot determine.
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { leastSquares } from "@sauro/sci/optimize";
 * const points = [[6, 2], [1, 7], [-4, 2], [4, 6]];
 * const { params } = leastSquares(([a, b, r]) => points.map(([x, y]) => Math.hypot(x - a, y - b) - r), [0, 0, 1]);
 * assert.deepEqual([...params].map(Math.fround), [1, 2, 5]); // the circle through the points
 * ```
 */
export function leastSquares(
  residuals: (params: Float64Array) => ArrayLike<number>,
  start: ArrayLike<number>,
  options: LeastSquaresOptions = {},
): Fit {
  const caller = "leastSquares";
  checkOptions(caller, options, FIT_KEYS);
  checkFunction(caller, "residuals", residuals);
  const { jacobian } = options;
  if (jacobian !== undefined) checkFunction(caller, "jacobian", jacobian);
  const checked = (params: Float64Array): Float64Array => copyVector(caller, "the residuals", residuals(params));
  return fit(caller, { noun: "residual", residuals: checked, jacobian }, start, options);
}
