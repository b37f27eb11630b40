// The steps between a regression model's public methods and the solvers in linear/.

import {
  asFiniteVector,
  badArgument,
  checkBoolean,
  checkFinite,
  checkLength,
  checkOptions,
  SauroError,
  type SavedFields,
} from "../core/mod.ts";
import type { MatrixLike } from "../matrix/mod.ts";
import { minimize, type Minimum } from "../optimize/mod.ts";
import { asSamples, notTrained, supervised } from "./_arguments.ts";
import { Data } from "./data.ts";
import type { Coefficients, LinearProblem } from "./linear/design.ts";
import { LOGISTIC, type Loss, SQUARED } from "./linear/losses.ts";
import { Evaluation, scoresOf } from "./linear/objective.ts";
import { type ParamsReg, readParams } from "./params_reg.ts";
import type { NumericalOptions, Regression, RegressionOptions, TrialParams } from "./regression.ts";

/** The options that `trainNumerical` hands to the minimiser. */
export const NUMERICAL_KEYS: readonly (keyof NumericalOptions)[] = [
  "method",
  "maxIterations",
  "tolerance",
  "gradientTolerance",
  "requireConvergence",
  "history",
  "onProgress",
  "lineSearch",
  "memory",
  "brent",
  "directions",
  "alpha",
];

/** Validates the options and fills in the defaults. */
export function regressionSettings(caller: string, options: RegressionOptions): Required<RegressionOptions> {
  checkOptions(caller, options, ["lambda", "intercept"]);
  const { lambda = 0, intercept = true } = options;
  checkFinite(caller, "lambda", lambda);
  checkBoolean(caller, "intercept", intercept);
  return { lambda, intercept };
}

/** A model's validated training problem. Logistic targets must be probabilities. */
export function problemOf(caller: string, model: Regression): LinearProblem {
  const { x, y } = supervised(caller, model.data);
  const i = model.type === "LogReg" ? y.findIndex((label) => label < 0 || label > 1) : -1;
  if (i >= 0) throw badArgument(caller, `y[${i}]`, "from 0 to 1 (LogRegMulti takes more classes)", y[i]);
  return { caller, x, y, lambda: Math.max(0, model.params.lambda), intercept: model.intercept };
}

/** Where training starts: the model's parameters, or zeros once the data has another number of features. */
export function startOf({ caller, x, intercept }: LinearProblem, { theta, bias }: ParamsReg): Coefficients {
  if (theta.length !== x.cols) return { theta: new Float64Array(x.cols), bias: 0 };
  return { theta: asFiniteVector(caller, "theta", theta), bias: intercept ? bias : 0 };
}

/** Stores the outcome of training. */
export function adopt(params: ParamsReg, { theta, bias }: Coefficients): void {
  if (params.theta.length !== theta.length) params.reset(theta.length);
  params.setParams(theta, bias);
}

/** The scores b + x·θ of one sample or a table, for a trained model. */
export function trainedScores(caller: string, params: ParamsReg, x: ArrayLike<number> | MatrixLike): Float64Array {
  if (!params.assigned) throw notTrained(caller);
  return scoresOf(caller, asSamples(caller, x, params.theta.length), params);
}

/** Validated trial parameters, completed from the model's own. */
export function trialOf({ caller, x }: LinearProblem, trial: TrialParams, own: Coefficients): Coefficients {
  const { theta = own.theta, bias = own.bias } = trial, vector = asFiniteVector(caller, "theta", theta);
  checkLength(caller, "theta", vector, x.cols);
  checkFinite(caller, "bias", bias);
  return { theta: vector, bias };
}

/** `minimize`, with its own errors under the name of the method that the user called. */
export function minimizeAs(caller: string, ...given: Parameters<typeof minimize>): Minimum {
  try {
    return minimize(...given);
  } catch (cause) {
    const minimiser = /^(minimize|lbfgs|conjugateGradient|powell|gradientDescent)(?=:)/;
    if (!(cause instanceof SauroError && minimiser.test(cause.message))) throw cause;
    throw new (cause.constructor as typeof SauroError)(cause.message.replace(minimiser, caller), { cause });
  }
}

/** The loss that a model minimises. */
export function lossOf(model: Regression): Loss {
  return model.type === "LinReg" ? SQUARED : LOGISTIC;
}

/** The cost of a model around its own parameters, or trial ones. */
export function evaluate(caller: string, model: Regression, trial: TrialParams): Evaluation {
  checkOptions(caller, trial, ["theta", "bias"]);
  const problem = problemOf(caller, model);
  return new Evaluation(problem, lossOf(model), trialOf(problem, trial, model.params));
}

/** A model without data, from its saved fields. */
export function loadRegression<T extends Regression>(
  Model: new (data: Data, options: RegressionOptions) => T,
  fields: SavedFields,
): T {
  const params = readParams(fields), model = new Model(Data.zeros(1, 1), { intercept: fields.boolean("intercept") });
  if (params.theta.length === 0) throw fields.invalid("theta.length", "at least 1", 0);
  model.params.setJSON(params);
  model.data = undefined;
  return model;
}
