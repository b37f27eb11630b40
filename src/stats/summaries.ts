import { asVector, checkFits, checkOptions, isArrayLike, MAX_ITEMS } from "../core/mod.ts";
import { asSample } from "./_data.ts";
import { centre, type Centred, deviationOf, locate, lostDegrees, unscale, writeDeviations } from "./_moments.ts";
import { quantilesOf, ranksOf } from "./_order.ts";
import { checkProbability } from "./distributions/_law.ts";
import type { DataOptions, SpreadOptions } from "./options.ts";

/** What {@linkcode summary} finds. A figure that the data do not define is NaN. */
export interface Summary {
  /** How many values were used. */
  count: number;
  /** How many NaN were left out. */
  missing: number;
  /** The mean. */
  mean: number;
  /** The standard deviation, with the divisor n − 1; NaN for a single value. */
  sd: number;
  /** The smallest value. */
  min: number;
  /** Quantile 0.25. */
  lowerQuartile: number;
  /** Quantile 0.5. */
  median: number;
  /** Quantile 0.75. */
  upperQuartile: number;
  /** The largest value. */
  max: number;
  /** m₃/m₂^1.5, where mₖ is the mean kth power of the deviations; NaN for constant data. */
  skewness: number;
  /** m₄/m₂² − 3, which is 0 for a normal distribution; NaN for constant data. */
  excessKurtosis: number;
}

function readValues(caller: string, values: ArrayLike<number>, options: DataOptions): Float64Array {
  checkOptions(caller, options, ["ignoreNaN"]);
  return asSample(caller, "values", values, options, 1);
}

/** The arithmetic mean. It is finite whenever the values are. */
export function mean(values: ArrayLike<number>, options: DataOptions = {}): number {
  return locate(readValues("mean", values, options)).mean;
}

/** The variance, with the divisor n − 1 unless `population` is set. It is exactly 0 for constant data. */
export function variance(values: ArrayLike<number>, options: SpreadOptions = {}): number {
  const lost = lostDegrees("variance", options);
  const sample = asSample("variance", "values", values, options, lost + 1);
  const { squares, scale } = centre(sample);
  return unscale(squares / (sample.length - lost), scale, scale);
}

/** The square root of the {@linkcode variance}, even where that overflows or underflows. */
export function standardDeviation(values: ArrayLike<number>, options: SpreadOptions = {}): number {
  const lost = lostDegrees("standardDeviation", options);
  return deviationOf(centre(asSample("standardDeviation", "values", values, options, lost + 1)), lost);
}

/** The middle value, or the mean of the middle two. */
export function median(values: ArrayLike<number>, options: DataOptions = {}): number {
  return quantilesOf(readValues("median", values, options), [0.5])[0];
}

/**
 * The value with a share p of the data below it, interpolated linearly as NumPy and R do by default.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { quantile } from "@sauro/sci/stats";
 * assert.equal(quantile([4, 1, 3, 2], 0.5), 2.5);
 * assert.deepEqual([...quantile([4, 1, 3, 2], [0, 0.25, 1])], [1, 1.75, 4]);
 * ```
 */
export function quantile(values: ArrayLike<number>, p: number, options?: DataOptions): number;
/** Several quantiles at once, in the order given. */
export function quantile(values: ArrayLike<number>, p: ArrayLike<number>, options?: DataOptions): Float64Array;
export function quantile(
  values: ArrayLike<number>,
  p: number | ArrayLike<number>,
  options: DataOptions = {},
): number | Float64Array {
  const sample = readValues("quantile", values, options);
  if (!isArrayLike(p)) {
    checkProbability("quantile", "p", p);
    return quantilesOf(sample, [p])[0];
  }
  checkFits("quantile", "the list of ranks", 2 * p.length, MAX_ITEMS);
  const probabilities = asVector("quantile", "p", p);
  probabilities.forEach((probability, i) => checkProbability("quantile", `p[${i}]`, probability));
  return quantilesOf(sample, probabilities);
}

/** The rank of each value, from 1. Equal values share the mean of their ranks. A NaN that is left out keeps its place. */
export function ranks(values: ArrayLike<number>, options: DataOptions = {}): Float64Array {
  checkOptions("ranks", options, ["ignoreNaN"]);
  const given = asVector("ranks", "values", values);
  const found = ranksOf(asSample("ranks", "values", given, options, 0));
  if (found.length === given.length) return found;
  let next = 0;
  return given.map((value) => Number.isNaN(value) ? NaN : found[next++]);
}

function shapeOf(centred: Centred): Pick<Summary, "skewness" | "excessKurtosis"> {
  if (centred.squares === 0) return { skewness: NaN, excessKurtosis: NaN };
  const count = centred.values.length;
  const deviations = writeDeviations(centred, new Float64Array(count));
  let cubes = 0;
  let fourths = 0;
  for (let i = 0; i < count; i++) {
    const square = deviations[i] * deviations[i];
    cubes += square * deviations[i];
    fourths += square * square;
  }
  const meanSquare = centred.squares / count;
  return { skewness: cubes / count / meanSquare ** 1.5, excessKurtosis: fourths / count / meanSquare ** 2 - 3 };
}

/**
 * The count, moments, extremes and quartiles of some values.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { summary } from "@sauro/sci/stats";
 * const { count, missing, mean, sd, median } = summary([2, NaN, 4, 6], { ignoreNaN: true });
 * assert.deepEqual([count, missing, mean, sd, median], [3, 1, 4, 2, 4]);
 * ```
 */
export function summary(values: ArrayLike<number>, options: DataOptions = {}): Summary {
  const sample = readValues("summary", values, options);
  const centred = centre(sample);
  const [lowerQuartile, median, upperQuartile] = quantilesOf(sample, [0.25, 0.5, 0.75]);
  return {
    count: sample.length,
    missing: values.length - sample.length,
    mean: centred.mean,
    sd: sample.length > 1 ? deviationOf(centred) : NaN,
    min: centred.min,
    lowerQuartile,
    median,
    upperQuartile,
    max: centred.max,
    ...shapeOf(centred),
  };
}
