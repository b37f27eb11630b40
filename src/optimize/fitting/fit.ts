// What `curveFit` and `leastSquares` share: weights, and the uncertainty of the result.

import { asFiniteVector, badArgument, checkBoolean, checkLength, SingularMatrixError } from "../../core/mod.ts";
import { matmul } from "../../linalg/mod.ts";
import { Matrix } from "../../matrix/mod.ts";
import { BOUND_KEYS } from "../_box.ts";
import { norm, times } from "../_vectors.ts";
import type { Fit, FitOptions } from "../fit_types.ts";
import { type Definition, Problem } from "./problem.ts";
import { minimizeSquares, settingsOf, type Solution } from "./solve.ts";

export const FIT_KEYS = [
  "weights",
  "absoluteWeights",
  ...BOUND_KEYS,
  "jacobian",
  "allowUndetermined",
  "tolerance",
  "maxIterations",
  "onProgress",
] as const;

/** (JᵀJ)⁻¹ = root·rootᵀ, over the directions that the data determine. */
interface Uncertainty {
  readonly root: Matrix;
  readonly rank: number;
  readonly undetermined: number[];
}

function rootsOfWeights(caller: string, given: ArrayLike<number>, count: number): Float64Array {
  const weights = asFiniteVector(caller, "weights", given);
  checkLength(caller, "weights", weights, count);
  const i = weights.findIndex((weight) => weight < 0);
  if (i >= 0) throw badArgument(caller, `weights[${i}]`, "0 or more", weights[i]);
  return weights.map(Math.sqrt);
}

function uncertaintyOf({ box }: Problem, { model, unmet }: Solution): Uncertainty {
  const n = model.columnNorms.length;
  const unknowns = [...model.columnNorms.keys()].filter((j) => box.lower[j] < box.upper[j]);
  if (unknowns.length === 0) return { root: new Matrix(n, 1), rank: 0, undetermined: [] };
  const { s, vt } = model.spectrumOf(unknowns, model.columnNorms);
  // A minimum at which the model still promises much is where two effects merge, and is known only to about √ε.
  const threshold = Math.max(model.rankThreshold, unmet > 1e-6 ? 1e-6 : 0);
  const rank = s.filter((value) => value > threshold).length;
  const root = new Matrix(n, s.length);
  unknowns.forEach((j, i) => {
    for (let k = 0; k < rank; k++) root.set(j, k, vt.get(k, i) / s[k] / (model.columnNorms[j] || Infinity));
  });
  const leak = Math.min(Math.max(100 * threshold / (s[rank - 1] ?? 1), 1e-6), 0.01);
  const undetermined = unknowns.filter((_, i) => norm(vt.column(i).subarray(rank)) > leak);
  return { root, rank, undetermined };
}

function undeterminedError(caller: string, undetermined: number[], params: Float64Array): SingularMatrixError {
  const names = undetermined.slice(0, 20).map((j) => `params[${j}] (now ${params[j].toPrecision(6)})`);
  const rest = undetermined.length > names.length ? ", and more" : "";
  return new SingularMatrixError(
    `${caller}: the data cannot determine ${names.join(", ")}${rest}: other values fit as well. ` +
      `Simplify the model, fix a parameter by equal bounds, try another start, or set allowUndetermined`,
  );
}

/** Fits a problem. The residuals are differences from `data`, if that is given, and share its rounding. */
export function fit(
  caller: string,
  definition: Definition,
  start: ArrayLike<number>,
  options: FitOptions,
  data?: Float64Array,
): Fit {
  const { weights, absoluteWeights = false, allowUndetermined = false, lower, upper } = options;
  checkBoolean(caller, "absoluteWeights", absoluteWeights);
  checkBoolean(caller, "allowUndetermined", allowUndetermined);
  const settings = settingsOf(caller, options);
  const problem = new Problem(caller, { ...definition, lower, upper }, start);
  const total = problem.startResiduals.length;
  const factors = weights === undefined ? undefined : rootsOfWeights(caller, weights, total);
  problem.factors = factors;
  if (data) problem.leastNoise = Number.EPSILON / 2 * norm(factors ? times(factors, data) : data);

  const solution = minimizeSquares(problem, problem.startState(), settings);
  const { state, iterations } = solution;
  const { root, rank, undetermined } = uncertaintyOf(problem, solution);
  if (undetermined.length > 0 && !allowUndetermined) throw undeterminedError(caller, undetermined, state.x);

  const degreesOfFreedom = (factors ? factors.filter((factor) => factor > 0).length : total) - rank;
  const scatter = degreesOfFreedom > 0 ? state.norm / Math.sqrt(degreesOfFreedom) : Infinity;
  const spread = root.map((value) => value === 0 || absoluteWeights ? value : value * scatter);
  const isKnown = (j: number): boolean => !undetermined.includes(j) && spread.row(j).every(Number.isFinite);
  const standardErrors = state.x.map((_, j) => isKnown(j) ? norm(spread.row(j)) : Infinity);
  const covariance = matmul(spread, spread.transpose()).map((value, i, j) => {
    if (standardErrors[i] < Infinity && standardErrors[j] < Infinity) return value;
    return i === j ? Infinity : NaN;
  });
  return {
    params: state.x,
    standardErrors,
    covariance,
    residuals: factors ? definition.residuals(state.x.slice()) : state.residuals,
    sumOfSquares: state.norm ** 2,
    degreesOfFreedom,
    undetermined,
    iterations,
    evaluations: problem.evaluations + (factors ? 1 : 0),
  };
}
