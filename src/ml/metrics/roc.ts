// The receiver operating characteristic (Fawcett, 2006).

import { ArgumentError, asFiniteVector, checkLength, checkOptions, describe } from "../../core/mod.ts";
import type { Category } from "../../preprocessing/mod.ts";
import { asActualClasses, type Labels, positiveClass, sortedClasses } from "../_labels.ts";

/** The options of {@linkcode rocCurve} and {@linkcode rocAuc}. */
export interface RocOptions {
  /** The class that high scores stand for, against all the others. Default: of two, the one that sorts last. */
  positive?: Category;
}

/** The points of a ROC curve, from (0, 0) to (1, 1). */
export interface RocCurve {
  /** The fraction of the negative samples that score at least each threshold. */
  readonly falsePositiveRate: Float64Array;
  /** The same of the positive samples. */
  readonly truePositiveRate: Float64Array;
  /** Infinity, and then each distinct score, descending. */
  readonly thresholds: Float64Array;
}

/** How many negative and positive samples score at least each threshold. */
interface Counts {
  readonly negatives: Float64Array;
  readonly positives: Float64Array;
  readonly thresholds: Float64Array;
}

/** How many of the scores, which it sorts, are at least each of the descending thresholds. */
function countReaching(scores: Float64Array, thresholds: Float64Array): Float64Array {
  scores.sort();
  let below = scores.length;
  return thresholds.map((threshold) => {
    while (below > 0 && scores[below - 1] >= threshold) below--;
    return scores.length - below;
  });
}

function countsOf(caller: string, actual: Labels, scores: ArrayLike<number>, options: RocOptions): Counts {
  asActualClasses(caller, actual);
  const values = asFiniteVector(caller, "scores", scores);
  checkLength(caller, "scores", values, actual.length);
  checkOptions(caller, options, ["positive"]);
  const classes = sortedClasses(caller, actual);
  if (classes.length === 1) {
    throw new ArgumentError(`${caller}: actual must have two classes, but has only ${describe(classes[0])}`);
  }
  const positive = positiveClass(caller, classes, options.positive);

  const descending = new Float64Array(values.length + 1).fill(Infinity);
  descending.set(values);
  descending.sort().reverse();
  const thresholds = descending.filter((value, i) => i === 0 || value !== descending[i - 1]);
  const negatives = countReaching(values.filter((_, i) => actual[i] !== positive), thresholds);
  const positives = countReaching(values.filter((_, i) => actual[i] === positive), thresholds);
  return { negatives, positives, thresholds };
}

function asRates(counts: Float64Array): Float64Array {
  const total = counts[counts.length - 1];
  return counts.map((count) => count / total);
}

/** The rates of false and true positives, for each threshold from which a score could count as positive. */
export function rocCurve(actual: ArrayLike<Category>, scores: ArrayLike<number>, options: RocOptions = {}): RocCurve {
  const { negatives, positives, thresholds } = countsOf("rocCurve", actual, scores, options);
  return { falsePositiveRate: asRates(negatives), truePositiveRate: asRates(positives), thresholds };
}

/**
 * The area under the ROC curve: the chance that a positive sample outscores a negative one, with a tie counting half.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { rocAuc } from "@sauro/sci/ml";
 * assert.equal(rocAuc(["no", "yes", "no", "yes"], [0.1, 0.3, 0.5, 0.9]), 0.75);
 * ```
 */
export function rocAuc(actual: ArrayLike<Category>, scores: ArrayLike<number>, options: RocOptions = {}): number {
  const { negatives, positives } = countsOf("rocAuc", actual, scores, options);
  const last = negatives.length - 1;
  let pairs = 0;
  for (let i = 1; i <= last; i++) pairs += (negatives[i] - negatives[i - 1]) * (positives[i] + positives[i - 1]) / 2;
  return pairs / (negatives[last] * positives[last]);
}
