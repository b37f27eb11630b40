import { ArgumentError, checkInteger, checkOptions } from "../../core/mod.ts";
import { Matrix } from "../../matrix/mod.ts";
import type { Category } from "../../preprocessing/mod.ts";
import { countClasses, MAX_CLASSES } from "../_arguments.ts";
import { asClassList, checkClassPair, type Labels, numberLabels, sortedClasses } from "../_labels.ts";

/** The fraction of predictions that are right. Classes are integers, so that probabilities cannot pass for them. */
export function accuracy(actual: ArrayLike<number>, predicted: ArrayLike<number>): number;
/** The same for labels of any one kind. */
export function accuracy(actual: ArrayLike<Category>, predicted: ArrayLike<Category>): number;
export function accuracy(actual: Labels, predicted: Labels): number {
  checkClassPair("accuracy", actual, predicted);
  let right = 0;
  for (let i = 0; i < actual.length; i++) right += +(actual[i] === predicted[i]);
  return right / actual.length;
}

/** The options of {@linkcode confusionMatrix}. */
export interface ConfusionOptions {
  /** For class numbers, the number of rows and columns. Default: the highest class plus one. */
  nClasses?: number;
  /** The label of each row and column. Default: class numbers from 0, or the other labels that occur, sorted. */
  classes?: ArrayLike<Category>;
}

const CONFUSION = "confusionMatrix";

function countPairs(k: number, actual: ArrayLike<number>, predicted: ArrayLike<number>): Matrix {
  const counts = new Matrix(k, k);
  for (let i = 0; i < actual.length; i++) counts.data[actual[i] * k + predicted[i]]++;
  return counts;
}

function confusionOfNumbers(actual: ArrayLike<number>, predicted: ArrayLike<number>, nClasses?: number): Matrix {
  if (nClasses !== undefined) checkInteger(CONFUSION, "nClasses", nClasses, 1, MAX_CLASSES);
  const limit = nClasses ?? MAX_CLASSES;
  const actualCount = countClasses(CONFUSION, "actual", actual, limit);
  const predictedCount = countClasses(CONFUSION, "predicted", predicted, limit);
  return countPairs(nClasses ?? Math.max(actualCount, predictedCount), actual, predicted);
}

/** The table whose element (i, j) counts the samples of class i that were predicted as class j. */
export function confusionMatrix(
  actual: ArrayLike<number>,
  predicted: ArrayLike<number>,
  options?: ConfusionOptions,
): Matrix;
/**
 * The same for labels of any one kind, in sorted order or that of `classes`.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { confusionMatrix } from "@sauro/sci/ml";
 * assert.deepEqual(confusionMatrix(["dog", "cat", "dog"], ["cat", "cat", "cat"]).toArray(), [[1, 0], [2, 0]]);
 * ```
 */
export function confusionMatrix(
  actual: ArrayLike<Category>,
  predicted: ArrayLike<Category>,
  options?: ConfusionOptions,
): Matrix;
export function confusionMatrix(actual: Labels, predicted: Labels, options: ConfusionOptions = {}): Matrix {
  checkClassPair(CONFUSION, actual, predicted);
  checkOptions(CONFUSION, options, ["nClasses", "classes"]);
  const { nClasses, classes: given } = options;
  if (typeof actual[0] === "number" && given === undefined) {
    return confusionOfNumbers(actual as ArrayLike<number>, predicted as ArrayLike<number>, nClasses);
  }
  if (nClasses !== undefined) {
    throw new ArgumentError(`${CONFUSION}: nClasses is only for class numbers; give { classes } alone`);
  }
  const classes = given === undefined
    ? sortedClasses(CONFUSION, actual, predicted)
    : asClassList(CONFUSION, given, actual[0]);
  checkInteger(CONFUSION, "the number of classes", classes.length, 1, MAX_CLASSES);
  const rows = numberLabels(CONFUSION, "actual", actual, classes);
  const columns = numberLabels(CONFUSION, "predicted", predicted, classes);
  return countPairs(classes.length, rows, columns);
}
