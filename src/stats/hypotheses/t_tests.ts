import { ArgumentError, checkFinite, checkOptions, findNonFinite } from "../../core/mod.ts";
import { asPairs, asSample } from "../_data.ts";
import { centre, type Centred, deviationOf, meanDifference } from "../_moments.ts";
import { StudentT } from "../distributions/beta.ts";
import { hasScatter, magnitudeOf, noScatter } from "./_scatter.ts";
import { intervalOf, pValueOf, readSides, type Sides } from "./_sides.ts";
import type { IntervalTestOptions, IntervalTestResult } from "./types.ts";

/** Options of the t tests. */
export interface TTestOptions extends IntervalTestOptions {
  /** The mean under the null hypothesis; for two samples, the mean of x less that of y. Default 0. */
  mean?: number;
}

/** The result of a t test. The statistic is t, and the interval is for the estimate. */
export interface TTestResult extends IntervalTestResult {
  /** The degrees of freedom. */
  df: number;
  /** The mean; for two samples, the mean of x less that of y. */
  estimate: number;
  /** The standard error of the estimate. */
  standardError: number;
}

interface Hypothesis extends Sides {
  mean: number;
}

function readHypothesis(caller: string, options: TTestOptions): Hypothesis {
  checkOptions(caller, options, ["mean", "alternative", "confidence", "ignoreNaN"]);
  const { mean = 0 } = options;
  checkFinite(caller, "mean", mean);
  return { mean, ...readSides(caller, options) };
}

function standardErrorOf(sample: Centred): number {
  return deviationOf(sample) / Math.sqrt(sample.values.length);
}

/** Completes a test. `excess` is the estimate less the hypothesis's mean. */
function conclude(
  caller: string,
  hypothesis: Hypothesis,
  excess: number,
  { df, estimate, standardError }: Pick<TTestResult, "df" | "estimate" | "standardError">,
): TTestResult {
  if (!(Number.isFinite(excess) && Number.isFinite(standardError) && standardError > 0)) {
    throw new ArgumentError(`${caller}: the difference or its standard error is out of range; rescale the data`);
  }
  const distribution = new StudentT(df);
  const statistic = excess / standardError;
  const pValue = pValueOf(hypothesis.alternative, distribution, statistic);
  const interval = intervalOf(hypothesis, distribution, estimate, standardError);
  return { statistic, df, pValue, estimate, standardError, ...interval };
}

function testOneMean(caller: string, hypothesis: Hypothesis, sample: Centred): TTestResult {
  const excess = sample.mean - hypothesis.mean + sample.remainder / sample.scale;
  const df = sample.values.length - 1;
  return conclude(caller, hypothesis, excess, { df, estimate: sample.mean, standardError: standardErrorOf(sample) });
}

/**
 * Student's test of whether the mean of one sample is `options.mean`.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { tTest } from "@sauro/sci/stats";
 * const { pValue, low, high } = tTest([5.1, 4.9, 5.6, 5.8, 6.0, 5.7], { mean: 5 });
 * assert.ok(pValue < 0.05 && low > 5 && high < 6);
 * ```
 */
export function tTest(values: ArrayLike<number>, options: TTestOptions = {}): TTestResult {
  const hypothesis = readHypothesis("tTest", options);
  const sample = centre(asSample("tTest", "values", values, options, 2));
  if (!hasScatter(sample)) throw noScatter("tTest", "the values are");
  return testOneMean("tTest", hypothesis, sample);
}

/** Student's test of the mean of the differences x − y of paired values. */
export function pairedTTest(x: ArrayLike<number>, y: ArrayLike<number>, options: TTestOptions = {}): TTestResult {
  const hypothesis = readHypothesis("pairedTTest", options);
  const [first, second] = asPairs("pairedTTest", x, y, options, 2);
  const differences = first.map((value, i) => value - second[i]);
  const overflow = findNonFinite(differences);
  if (overflow >= 0) {
    throw new ArgumentError(`pairedTTest: ${first[overflow]} − ${second[overflow]} overflows; rescale the data`);
  }
  const sample = centre(differences);
  // The differences carry the rounding of x and y, which may be much larger than they are.
  const magnitude = Math.max(magnitudeOf(centre(first)), magnitudeOf(sample));
  if (!hasScatter(sample, magnitude)) throw noScatter("pairedTTest", "the differences are");
  return testOneMean("pairedTTest", hypothesis, sample);
}

/** Welch's test (1947) of the difference of the means of two independent samples, whose variances may differ. */
export function welchTTest(x: ArrayLike<number>, y: ArrayLike<number>, options: TTestOptions = {}): TTestResult {
  const hypothesis = readHypothesis("welchTTest", options);
  const first = centre(asSample("welchTTest", "x", x, options, 2));
  const second = centre(asSample("welchTTest", "y", y, options, 2));
  if (!hasScatter(first) && !hasScatter(second)) throw noScatter("welchTTest", "x and y are both");
  const standardError = Math.hypot(standardErrorOf(first), standardErrorOf(second));
  const inverseDf = (sample: Centred): number =>
    (standardErrorOf(sample) / standardError) ** 4 / (sample.values.length - 1);
  const df = 1 / (inverseDf(first) + inverseDf(second));
  const estimate = meanDifference(first, second);
  return conclude("welchTTest", hypothesis, estimate - hypothesis.mean, { df, estimate, standardError });
}
