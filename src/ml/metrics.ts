import { stridedMaxAbs, stridedNrm2 } from "../backend/mod.ts";
import {
  ArgumentError,
  asFiniteVector,
  badArgument,
  checkInteger,
  checkLength,
  checkOptions,
  DimensionError,
} from "../core/mod.ts";
import { normalisingScale } from "../dense/mod.ts";
import { asFiniteMatrix, columnStatistics, Matrix, type MatrixLike, shapeOf } from "../matrix/mod.ts";
import { countClasses, isTable, MAX_CLASSES } from "./_arguments.ts";

function asActual(caller: string, actual: ArrayLike<number>): Float64Array {
  const values = asFiniteVector(caller, "actual", actual);
  if (values.length === 0) throw new ArgumentError(`${caller}: actual is empty`);
  return values;
}

function asPair(caller: string, actual: ArrayLike<number>, predicted: ArrayLike<number>): [Float64Array, Float64Array] {
  const truth = asActual(caller, actual), guess = asFiniteVector(caller, "predicted", predicted);
  checkLength(caller, "predicted", guess, truth.length);
  return [truth, guess];
}

/** The sizes of the errors, times a power of two that keeps them and their sum finite. */
function scaledErrors(truth: Float64Array, guess: Float64Array): { errors: Float64Array; scale: number } {
  const largest = Math.max(stridedMaxAbs(truth.length, truth, 0, 1), stridedMaxAbs(guess.length, guess, 0, 1));
  const scale = largest > 1e290 ? normalisingScale(largest) : 1;
  return { errors: truth.map((value, i) => Math.abs(value * scale - guess[i] * scale)), scale };
}

function rootMeanSquareError(truth: Float64Array, guess: Float64Array): number {
  const { errors, scale } = scaledErrors(truth, guess);
  return stridedNrm2(errors.length, errors, 0, 1) / Math.sqrt(errors.length) / scale;
}

/** The root of the mean squared error. */
export function rmse(actual: ArrayLike<number>, predicted: ArrayLike<number>): number {
  return rootMeanSquareError(...asPair("rmse", actual, predicted));
}

/** The mean absolute error. */
export function mae(actual: ArrayLike<number>, predicted: ArrayLike<number>): number {
  const { errors, scale } = scaledErrors(...asPair("mae", actual, predicted));
  return errors.reduce((sum, error) => sum + error, 0) / errors.length / scale;
}

/**
 * The coefficient of determination R² = 1 − Σ(actual − predicted)² / Σ(actual − mean)². For constant actual values it is
 * 1 if the predictions are exact, and otherwise 0.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { r2 } from "@sauro/sci/ml";
 * assert.equal(r2([0, 0, 4, 4], [1, 1, 3, 3]), 0.75);
 * ```
 */
export function r2(actual: ArrayLike<number>, predicted: ArrayLike<number>): number {
  const [truth, guess] = asPair("r2", actual, predicted), error = rootMeanSquareError(truth, guess);
  const [deviation] = columnStatistics(new Matrix(truth.length, 1, truth)).deviation;
  return deviation === 0 ? +(error === 0) : 1 - (error / deviation) ** 2;
}

/** The fraction of predictions that are right. Classes are integers, so that probabilities cannot pass for them. */
export function accuracy(actual: ArrayLike<number>, predicted: ArrayLike<number>): number {
  const [truth, guess] = asPair("accuracy", actual, predicted);
  for (const [name, labels] of [["actual", truth], ["predicted", guess]] as const) {
    const i = labels.findIndex((label) => !Number.isInteger(label));
    if (i >= 0) throw badArgument("accuracy", `${name}[${i}]`, "a class, which is an integer", labels[i]);
  }
  return truth.reduce((right, label, i) => right + +(label === guess[i]), 0) / truth.length;
}

/** The options of {@linkcode confusionMatrix}. */
export interface ConfusionOptions {
  /** The number of rows and columns. Default: the highest class plus one. */
  nClasses?: number;
}

/** The table whose element (i, j) counts the samples of class i that were predicted as class j. */
export function confusionMatrix(
  actual: ArrayLike<number>,
  predicted: ArrayLike<number>,
  options: ConfusionOptions = {},
): Matrix {
  const caller = "confusionMatrix", [truth, guess] = asPair(caller, actual, predicted);
  checkOptions(caller, options, ["nClasses"]);
  const { nClasses: limit = MAX_CLASSES } = options;
  checkInteger(caller, "nClasses", limit, 1, MAX_CLASSES);
  const seen = Math.max(countClasses(caller, "actual", truth, limit), countClasses(caller, "predicted", guess, limit));
  const k = options.nClasses ?? seen, counts = new Matrix(k, k);
  truth.forEach((label, i) => counts.data[label * k + guess[i]]++);
  return counts;
}

function asProbabilities(probabilities: ArrayLike<number> | MatrixLike): Matrix {
  const table = isTable(probabilities)
    ? asFiniteMatrix("logLoss", "probabilities", probabilities)
    : Matrix.fromColumns([asFiniteVector("logLoss", "probabilities", probabilities)]);
  const p = table.data.findIndex((value) => value < 0 || value > 1);
  if (p >= 0) {
    throw badArgument("logLoss", `the probability in row ${Math.floor(p / table.cols)}`, "from 0 to 1", table.data[p]);
  }
  return table.cols === 1 ? Matrix.hstack(table.mul(-1).add(1), table) : table;
}

/**
 * The mean of −ln p, where p is the probability given to the actual class and counts as at least ε = 2⁻⁵². Probabilities
 * are those of class 1, or a table with a column per class, whose rows are first scaled to sum to 1.
 */
export function logLoss(actual: ArrayLike<number>, probabilities: ArrayLike<number> | MatrixLike): number {
  const truth = asActual("logLoss", actual), table = asProbabilities(probabilities);
  if (table.rows !== truth.length || table.cols === 0) {
    throw new DimensionError(`logLoss: the probabilities are ${shapeOf(table)}, but actual has length ${truth.length}`);
  }
  countClasses("logLoss", "actual", truth, table.cols);
  const clipped = table.map((p) => Math.max(p, Number.EPSILON)), totals = clipped.sum(1);
  return truth.reduce((sum, label, i) => sum - Math.log(clipped.get(i, label) / totals[i]), 0) / truth.length;
}
