import { ArgumentError, checkChoice, checkOptions } from "../../core/mod.ts";
import type { Category } from "../../preprocessing/mod.ts";
import { checkClassPair, type Labels, numberLabels, positiveClass, sortedClasses } from "../_labels.ts";

/** Which classes {@linkcode precision}, {@linkcode recall} and {@linkcode f1} score. More than two need one option. */
export interface ClassScoreOptions {
  /** The class to score against all the others. Default: of two classes, the one that sorts last. */
  positive?: Category;
  /** Score every class that occurs, and take the plain mean or the one weighted by the classes' actual sizes. */
  average?: "macro" | "weighted";
}

/** How many samples are of a class, were predicted as it, and both. */
interface Tally {
  actual: number;
  predicted: number;
  right: number;
}

function tally(caller: string, actual: Labels, predicted: Labels, classes: readonly Category[]): Tally[] {
  const tallies = classes.map(() => ({ actual: 0, predicted: 0, right: 0 }));
  const guesses = numberLabels(caller, "predicted", predicted, classes);
  numberLabels(caller, "actual", actual, classes).forEach((truth, i) => {
    tallies[truth].actual++;
    tallies[guesses[i]].predicted++;
    if (truth === guesses[i]) tallies[truth].right++;
  });
  return tallies;
}

/** The right predictions of a class over `outOf` its tally, for the positive class or on average. */
function score(
  caller: string,
  actual: Labels,
  predicted: Labels,
  options: ClassScoreOptions,
  outOf: (tally: Tally) => number,
): number {
  checkClassPair(caller, actual, predicted);
  checkOptions(caller, options, ["positive", "average"]);
  const { positive, average } = options;
  const classes = sortedClasses(caller, actual, predicted);
  const tallies = tally(caller, actual, predicted, classes);
  const scores = tallies.map((counts) => counts.right === 0 ? 0 : counts.right / outOf(counts));
  if (average === undefined) {
    if (positive === undefined && classes.length > 2) {
      throw new ArgumentError(
        `${caller}: there are ${classes.length} classes; give { positive } or { average: "macro" }`,
      );
    }
    return scores[classes.indexOf(positiveClass(caller, classes, positive))] ?? 0;
  }
  checkChoice(caller, "average", average, ["macro", "weighted"]);
  if (positive !== undefined) throw new ArgumentError(`${caller}: give positive or average, not both`);
  if (average === "macro") return scores.reduce((sum, value) => sum + value) / scores.length;
  return scores.reduce((sum, value, c) => sum + value * tallies[c].actual, 0) / actual.length;
}

/**
 * The fraction of the samples predicted as positive that are so; 0 if there are none.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { precision, recall } from "@sauro/sci/ml";
 * const actual = ["spam", "ham", "ham"];
 * const predicted = ["spam", "spam", "ham"];
 * assert.deepEqual([precision(actual, predicted), recall(actual, predicted)], [0.5, 1]);
 * ```
 */
export function precision(
  actual: ArrayLike<Category>,
  predicted: ArrayLike<Category>,
  options: ClassScoreOptions = {},
): number {
  return score("precision", actual, predicted, options, (counts) => counts.predicted);
}

/** The fraction of the positive samples that were predicted as such; 0 if there are none. */
export function recall(
  actual: ArrayLike<Category>,
  predicted: ArrayLike<Category>,
  options: ClassScoreOptions = {},
): number {
  return score("recall", actual, predicted, options, (counts) => counts.actual);
}

/** The harmonic mean of {@linkcode precision} and {@linkcode recall}; 0 if either is. */
export function f1(
  actual: ArrayLike<Category>,
  predicted: ArrayLike<Category>,
  options: ClassScoreOptions = {},
): number {
  return score("f1", actual, predicted, options, (counts) => (counts.actual + counts.predicted) / 2);
}
