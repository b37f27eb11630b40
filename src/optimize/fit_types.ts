import type { Matrix } from "../matrix/mod.ts";
import type { BoundOptions, Progress } from "./types.ts";

/** The options that `curveFit` and `leastSquares` share. Equal bounds fix a parameter. */
export interface FitOptions extends BoundOptions {
  /** A factor for each squared residual: 1/σ² for a measurement with standard deviation σ. Default 1. */
  weights?: ArrayLike<number>;
  /** Whether the weights are 1/σ² exactly. By default only their ratios count, and the residuals give the scale. */
  absoluteWeights?: boolean;
  /** Whether parameters that the data cannot determine are listed in the result. By default they are an error. */
  allowUndetermined?: boolean;
  /** Stop when a step changes each parameter by at most this fraction of it or of its standard error. Default 1e-8. */
  tolerance?: number;
  /** Reaching it is a `ConvergenceError`. Default 1000. */
  maxIterations?: number;
  /** Called after each iteration, with the sum of squares as the cost. Throw from it to cancel. */
  onProgress?: (progress: Progress) => void;
}

/** The result of `curveFit` and `leastSquares`. */
export interface Fit {
  /** The parameters at which the sum of squares has a minimum. */
  readonly params: Float64Array;
  /** The standard error of each: 0 for a fixed one, and Infinity where the data cannot tell. */
  readonly standardErrors: Float64Array;
  /** The covariance of the parameters, from the model linearised at `params`. It takes no account of bounds. */
  readonly covariance: Matrix;
  /** The residuals at `params`, without weights. For `curveFit` they are y − model. */
  readonly residuals: Float64Array;
  /** The weighted sum of the squared residuals, χ². */
  readonly sumOfSquares: number;
  /** The number of residuals that have weight, less the number of parameters that they determine. */
  readonly degreesOfFreedom: number;
  /** The indices of the parameters that the data cannot determine. It is empty unless `allowUndetermined` is set. */
  readonly undetermined: readonly number[];
  /** The number of iterations. */
  readonly iterations: number;
  /** How many times all the residuals were computed. */
  readonly evaluations: number;
}
