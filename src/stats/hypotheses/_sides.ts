// The options that the tests share, and the p-values and intervals that follow from an alternative.

import { ArgumentError, badArgument, checkBoolean, checkChoice, checkOptions } from "../../core/mod.ts";
import type { Distribution } from "../distributions/distribution.ts";
import type { Alternative, IntervalTestOptions, RankTestOptions, TestOptions } from "./types.ts";

function alternativeOf(caller: string, { alternative = "two-sided" }: TestOptions): Alternative {
  checkChoice<Alternative>(caller, "alternative", alternative, ["two-sided", "less", "greater"]);
  return alternative;
}

/** The direction of a test and the level of its interval. */
export interface Sides {
  alternative: Alternative;
  confidence: number;
}

/** The validated options of a test with an interval. */
export function readSides(caller: string, options: IntervalTestOptions): Sides {
  const { confidence = 0.95 } = options;
  if (!(typeof confidence === "number" && confidence > 0 && confidence < 1)) {
    throw badArgument(caller, "confidence", "a number between 0 and 1, such as 0.95", confidence);
  }
  return { alternative: alternativeOf(caller, options), confidence };
}

/** Validates the options of a test on ranks, and gives its alternative. */
export function readRankOptions(caller: string, options: RankTestOptions): Alternative {
  checkOptions(caller, options, ["alternative", "exact", "ignoreNaN"]);
  if (options.exact !== undefined) checkBoolean(caller, "exact", options.exact);
  return alternativeOf(caller, options);
}

/** Whether to find the exact p-value. `sizes` describes the data, for the error when that is demanded but out of reach. */
export function chooseExact(
  caller: string,
  { exact }: RankTestOptions,
  { isQuick, isFeasible, sizes }: { isQuick: boolean; isFeasible: boolean; sizes: string },
): boolean {
  if (exact && !isFeasible) {
    throw new ArgumentError(`${caller}: an exact p-value for ${sizes} would take too long; leave out exact: true`);
  }
  return exact ?? isQuick;
}

/** The p-value, from the probabilities of a statistic at most and at least the one observed. */
export function pValueOfTails(alternative: Alternative, atMost: number, atLeast: number): number {
  if (alternative === "two-sided") return Math.min(1, 2 * Math.min(atMost, atLeast));
  return Math.min(1, alternative === "less" ? atMost : atLeast);
}

/** The p-value of a statistic whose distribution is continuous. */
export function pValueOf(alternative: Alternative, distribution: Distribution, statistic: number): number {
  return pValueOfTails(alternative, distribution.cdf(statistic), distribution.sf(statistic));
}

/** The interval about an estimate whose error, over `standardError`, has a symmetric `distribution`. */
export function intervalOf(
  { alternative, confidence }: Sides,
  distribution: Distribution,
  estimate: number,
  standardError: number,
): { low: number; high: number } {
  const outside = alternative === "two-sided" ? (1 - confidence) / 2 : 1 - confidence;
  const margin = standardError * distribution.upperQuantile(outside);
  return {
    low: alternative === "less" ? -Infinity : estimate - margin,
    high: alternative === "greater" ? Infinity : estimate + margin,
  };
}
