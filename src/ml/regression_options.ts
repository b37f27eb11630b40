import type { History, MinimizeOptions } from "../optimize/mod.ts";

/** The options of the regression models. */
export interface RegressionOptions {
  /** The weight λ of the penalty λ‖θ‖²/(2m). Zero (the default) or less means none. The bias is never penalised. */
  lambda?: number;
  /** Whether to fit the bias (the default), or keep it at 0. */
  intercept?: boolean;
}

/** Values of θ and b to use in place of a model's own. One that is left out is the model's. */
export interface TrialParams {
  /** The coefficients. */
  theta?: ArrayLike<number>;
  /** The intercept. */
  bias?: number;
}

/** The options of `trainNumerical`: where to start, the method, and that method's options. */
export interface NumericalOptions extends TrialParams, Omit<MinimizeOptions, "gradient"> {}

/** The result of `trainNumerical`. */
export interface NumericalTraining {
  /** The cost at the end. */
  readonly minCost: number;
  /** The number of iterations. */
  readonly iterations: number;
  /** Whether a tolerance was met. It can be false only with `requireConvergence: false`. */
  readonly converged: boolean;
  /** The path, if `history` was set. A point is θ followed by b, or θ alone without an intercept. */
  readonly history?: History;
}
