import { stridedMaxAbs, stridedNrm2 } from "../../backend/mod.ts";
import { ArgumentError, asFiniteVector, checkLength } from "../../core/mod.ts";
import { normalisingScale } from "../../dense/mod.ts";
import { columnStatistics, Matrix } from "../../matrix/mod.ts";

function asPair(caller: string, actual: ArrayLike<number>, predicted: ArrayLike<number>): [Float64Array, Float64Array] {
  const truth = asFiniteVector(caller, "actual", actual);
  if (truth.length === 0) throw new ArgumentError(`${caller}: actual is empty`);
  const guess = asFiniteVector(caller, "predicted", predicted);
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
  const [truth, guess] = asPair("r2", actual, predicted);
  const error = rootMeanSquareError(truth, guess);
  const [deviation] = columnStatistics(new Matrix(truth.length, 1, truth)).deviation;
  return deviation === 0 ? +(error === 0) : 1 - (error / deviation) ** 2;
}
