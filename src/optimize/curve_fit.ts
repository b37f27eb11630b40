import {
  asFiniteVector,
  asVector,
  badArgument,
  checkFunction,
  checkLength,
  checkOptions,
  isArrayLike,
} from "../core/mod.ts";
import { asFiniteMatrix, Matrix, type MatrixLike } from "../matrix/mod.ts";
import type { Fit, FitOptions } from "./fit_types.ts";
import { fit, FIT_KEYS } from "./fitting/fit.ts";

const CALLER = "curveFit";

/** The options of {@linkcode curveFit}. `X` is a number, or a row of predictors. */
export interface CurveFitOptions<X = number> extends FitOptions {
  /** The derivatives of the model at one x, with respect to each parameter. Default: differences. */
  jacobian?: (x: X, params: Float64Array) => ArrayLike<number>;
}

type Model<X> = (x: X, params: Float64Array) => number;

/** The elements of a vector, or the rows of a table. */
function samplesOf(x: ArrayLike<number> | MatrixLike): ArrayLike<number | Float64Array> {
  const isTable = x instanceof Matrix || (isArrayLike(x) && isArrayLike(x[0]));
  if (!isTable) return asFiniteVector(CALLER, "x", x as ArrayLike<number>);
  const table = asFiniteMatrix(CALLER, "x", x as MatrixLike);
  return Array.from({ length: table.rows }, (_, i) => table.row(i));
}

function residualsOf<X>(model: Model<X>, x: ArrayLike<X>, y: Float64Array, params: Float64Array): Float64Array {
  const residuals = new Float64Array(y.length);
  for (let i = 0; i < y.length; i++) {
    const value = model(x[i], params);
    if (typeof value !== "number") throw badArgument(CALLER, "the model's value", "a number", value);
    residuals[i] = y[i] - value;
  }
  return residuals;
}

/** The derivatives of the residuals, from those of the model. */
function jacobianOf<X>(
  slopes: Required<CurveFitOptions<X>>["jacobian"],
  x: ArrayLike<X>,
  params: Float64Array,
): Matrix {
  const n = params.length;
  const jacobian = new Matrix(x.length, n);
  for (let i = 0; i < x.length; i++) {
    const row = asVector(CALLER, "the jacobian's value", slopes(x[i], params));
    checkLength(CALLER, "the jacobian's value", row, n);
    for (let j = 0; j < n; j++) jacobian.data[i * n + j] = -row[j];
  }
  return jacobian;
}

/**
 * Fits the parameters of a model y = f(x, params) to data by least squares, and gives their standard errors. Nothing
 * needs scaling. One pass over the data gives the model one `params` array, so work for all x can be cached by it.
 *
 * @throws {ConvergenceError} when no minimum is found.
 * @throws {SingularMatrixError} naming the parameters that the data cannot determine.
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { curveFit } from "@sauro/sci/optimize";
 * const decay = (t: number, p: Float64Array) => p[0] * Math.exp(-t / p[1]);
 * const { params, standardErrors } = curveFit(decay, [0, 1, 2, 3, 4], [100, 61, 36, 23, 13], [1, 1]);
 * assert.ok(Math.abs(params[1] - 2) < standardErrors[1]);
 * ```
 */
export function curveFit(
  model: (x: number, params: Float64Array) => number,
  x: ArrayLike<number>,
  y: ArrayLike<number>,
  start: ArrayLike<number>,
  options?: CurveFitOptions,
): Fit;
/** The same for several predictors: `x` has a row for each sample. */
export function curveFit(
  model: (x: Float64Array, params: Float64Array) => number,
  x: MatrixLike,
  y: ArrayLike<number>,
  start: ArrayLike<number>,
  options?: CurveFitOptions<Float64Array>,
): Fit;
export function curveFit<X>(
  model: Model<X>,
  x: ArrayLike<number> | MatrixLike,
  y: ArrayLike<number>,
  start: ArrayLike<number>,
  options: CurveFitOptions<X> = {},
): Fit {
  checkOptions(CALLER, options, FIT_KEYS);
  checkFunction(CALLER, "model", model);
  const slopes = options.jacobian;
  if (slopes !== undefined) checkFunction(CALLER, "jacobian", slopes);
  const samples = samplesOf(x) as ArrayLike<X>;
  const data = asFiniteVector(CALLER, "y", y);
  checkLength(CALLER, "y", data, samples.length);
  const residuals = (params: Float64Array): Float64Array => residualsOf(model, samples, data, params);
  const jacobian = slopes && ((params: Float64Array): Matrix => jacobianOf(slopes, samples, params));
  return fit(CALLER, { noun: "residual", residuals, jacobian }, start, options, data);
}
