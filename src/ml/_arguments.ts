import {
  ArgumentError,
  asFiniteVector,
  badArgument,
  checkLength,
  DimensionError,
  isArrayLike,
  NotFittedError,
} from "../core/mod.ts";
import { asFiniteMatrix, Matrix, type MatrixLike, shapeOf } from "../matrix/mod.ts";
import type { Data } from "./data.ts";

export { checkData } from "./data.ts";

/** The most classes that a classifier or a confusion matrix takes. */
export const MAX_CLASSES = 4096;

/** A model's data, which a loaded model lacks. */
export function attached(caller: string, data: Data | undefined): Data {
  if (!data) throw new ArgumentError(`${caller}: this model has no data; assign some to its data property`);
  return data;
}

/** A model's data, which must have finite targets. */
export function supervised(caller: string, data: Data | undefined): Data {
  const present = attached(caller, data);
  if (!present.hasY) throw new ArgumentError(`${caller}: data has no targets; give it a y`);
  asFiniteVector(caller, "y", present.y);
  return present;
}

/** The error for using a model too early. */
export function notTrained(caller: string): NotFittedError {
  return new NotFittedError(`${caller}: the model is not trained; call train first`);
}

/** Whether an argument that may be one sample or a table of them is the table. */
export function isTable(x: ArrayLike<number> | MatrixLike): x is MatrixLike {
  return x instanceof Matrix || (isArrayLike(x) && isArrayLike(x[0]));
}

/** One sample or a table of them, as finite rows of `nFeatures` values. */
export function asSamples(caller: string, x: ArrayLike<number> | MatrixLike, nFeatures: number): Matrix {
  if (!isTable(x)) {
    const sample = asFiniteVector(caller, "x", x);
    checkLength(caller, "x", sample, nFeatures);
    return new Matrix(1, nFeatures, sample);
  }
  const samples = asFiniteMatrix(caller, "x", x);
  if (samples.cols !== nFeatures) {
    throw new DimensionError(`${caller}: x is ${shapeOf(samples)}, but the model has ${nFeatures} features`);
  }
  return samples;
}

/** Requires class numbers below `limit`, and returns the largest plus one. */
export function countClasses(
  caller: string,
  name: string,
  labels: ArrayLike<number>,
  limit: number,
  advice: string = "",
): number {
  let count = 0;
  for (let i = 0; i < labels.length; i++) {
    const label = labels[i];
    if (!(Number.isInteger(label) && label >= 0 && label < limit)) {
      throw badArgument(caller, `${name}[${i}]`, `a class number from 0 to ${limit - 1}${advice}`, label);
    }
    count = Math.max(count, label + 1);
  }
  return count;
}
