// The steps between a regression model's public methods and the solvers in linear/.

import {
  asFiniteVector,
  badArgument,
  checkBoolean,
  checkFinite,
  checkLength,
  checkOptions,
  MAX_ITEMS,
  SauroError,
  type SavedFields,
} from "../core/mod.ts";
import type { MatrixLike } from "../matrix/mod.ts";
import { minimize, type Minimum } from "../optimize/mod.ts";
import { asSamples, MAX_CLASSES, notTrained, supervised } from "./_arguments.ts";
import { Data } from "./data.ts";
import { LOGISTIC, type Loss, SQUARED } from "./linear/losses.ts";
import { Evaluation, scoresOf } from "./linear/objective.ts";
import { type Coefficients, type HeldProblem, zeroCoefficients } from "./linear/problem.ts";
import { type ParamsReg, readParams } from "./params_reg.ts";
import type { NumericalOptions, RegressionOptions, TrialParams } from "./regression_options.ts";

/** What the steps need of a regression model. */
interface Model {
  readonly type: "LinReg" | "LogReg";
  readonly params: ParamsReg;
  readonly intercept: boolean;
  data: Data | undefined;
}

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
  "lower",
  "upper",
];

/** Validates the options and fills in the defaults. */
export function regressionSettings(caller: string, options: RegressionOptions): Required<RegressionOptions> {
  checkOptions(caller, options, ["lambda", "intercept"]);
  const { lambda = 0, intercept = true } = options;
  checkFinite(caller, "lambda", lambda);
  checkBoolean(caller, "intercept", intercept);
  return { lambda, intercept };
}

/** How to fit targets that are not probabilities. */
function labelAdvice(y: Float64Array): string {
  const labels = [...new Set(y.subarray(0, MAX_ITEMS))].sort((a, b) => a - b);
  if (labels.length === 2) {
    return `for labels ${labels.join(" and ")}, pass y.map((label) => +(label === ${labels[1]}))`;
  }
  if (labels.length > MAX_CLASSES || !labels.every(Number.isInteger)) return "LinReg fits quantities";
  const areClassNumbers = labels[0] >= 0 && labels.at(-1)! < MAX_CLASSES;
  return `LogRegMulti takes more classes${areClassNumbers ? "" : ", once LabelEncoder has numbered them"}`;
}

function checkProbabilities(caller: string, y: Float64Array): void {
  for (let i = 0; i < y.length; i++) {
    if (y[i] < 0 || y[i] > 1) throw badArgument(caller, `y[${i}]`, `from 0 to 1 (${labelAdvice(y)})`, y[i]);
  }
}

/** A model's validated training problem. Logistic targets must be probabilities. */
export function problemOf(caller: string, model: Model): HeldProblem {
  const { x, y } = supervised(caller, model.data);
  if (model.type === "LogReg") checkProbabilities(caller, y);
  return { caller, x, y, lambda: Math.max(0, model.params.lambda), intercept: model.intercept };
}

/** Where training starts: the model's parameters, or zeros once the data has another number of features. */
export function startOf({ caller, x, intercept }: HeldProblem, { theta, bias }: ParamsReg): Coefficients {
  if (theta.length !== x.cols) return zeroCoefficients(x.cols);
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
export function trialOf({ caller, x }: HeldProblem, trial: TrialParams, own: Coefficients): Coefficients {
  const { theta = own.theta, bias = own.bias } = trial;
  const vector = asFiniteVector(caller, "theta", theta);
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
export function lossOf(model: Model): Loss {
  return model.type === "LinReg" ? SQUARED : LOGISTIC;
}

/** The cost of a model around its own parameters, or trial ones. */
export function evaluate(caller: string, model: Model, trial: TrialParams): Evaluation {
  checkOptions(caller, trial, ["theta", "bias"]);
  const problem = problemOf(caller, model);
  return new Evaluation(problem, lossOf(model), trialOf(problem, trial, model.params));
}

/** A model without data, from its saved fields. */
export function loadRegression<T extends Model>(
  Type: new (data: Data, options: RegressionOptions) => T,
  fields: SavedFields,
): T {
  const params = readParams(fields);
  const model = new Type(Data.zeros(1, 1), { intercept: fields.boolean("intercept") });
  if (params.theta.length === 0) throw fields.invalid("theta.length", "at least 1", 0);
  model.params.setJSON(params);
  model.data = undefined;
  return model;
}
