import { checkOptions } from "../../core/mod.ts";
import { pearsonOf } from "../_correlation.ts";
import { asPairs } from "../_data.ts";
import { ranksOf } from "../_order.ts";
import { StudentT } from "../distributions/beta.ts";
import { Normal } from "../distributions/normal.ts";
import { chooseExact, intervalOf, pValueOf, pValueOfTails, readRankOptions, readSides } from "./_sides.ts";
import type { Alternative, IntervalTestOptions, IntervalTestResult, RankTestOptions, RankTestResult } from "./types.ts";

/** Spearman's exact p-value visits every one of the n! pairings. */
const QUICK_PAIRS = 9;
const FEASIBLE_PAIRS = 11;

function pValueByT(alternative: Alternative, r: number, count: number): number {
  const df = count - 2;
  return pValueOf(alternative, new StudentT(df), r * Math.sqrt(df / ((1 - r) * (1 + r))));
}

/** The exact p-value, by the sum of the products of ranks, which is exact in doubles and orders the correlations. */
function pValueByPairings(alternative: Alternative, x: Float64Array, y: Float64Array): number {
  const observed = x.reduce((sum, rank, i) => sum + rank * y[i], 0);
  const unused = y.slice();
  let total = 0;
  let atMost = 0;
  let atLeast = 0;
  const pairFrom = (position: number, sum: number): void => {
    if (position === x.length) {
      total++;
      if (sum <= observed) atMost++;
      if (sum >= observed) atLeast++;
      return;
    }
    const displaced = unused[position];
    for (let i = position; i < x.length; i++) {
      const chosen = unused[i];
      unused[i] = displaced;
      pairFrom(position + 1, sum + x[position] * chosen);
      unused[i] = chosen;
    }
  };
  pairFrom(0, 0);
  return pValueOfTails(alternative, atMost / total, atLeast / total);
}

/** The test of whether normal pairs are uncorrelated. The statistic is Pearson's r, with Fisher's interval (1921). */
export function pearsonTest(
  x: ArrayLike<number>,
  y: ArrayLike<number>,
  options: IntervalTestOptions = {},
): IntervalTestResult {
  checkOptions("pearsonTest", options, ["alternative", "confidence", "ignoreNaN"]);
  const sides = readSides("pearsonTest", options);
  const [first, second] = asPairs("pearsonTest", x, y, options, 3);
  const count = first.length;
  const statistic = pearsonOf("pearsonTest", first, second);
  const pValue = pValueByT(sides.alternative, statistic, count);
  if (count === 3) return { statistic, pValue, low: -1, high: 1 };
  const { low, high } = intervalOf(sides, new Normal(), Math.atanh(statistic), 1 / Math.sqrt(count - 3));
  return { statistic, pValue, low: Math.tanh(low), high: Math.tanh(high) };
}

/**
 * The test of whether the ranks of pairs are uncorrelated. The statistic is Spearman's ρ. The p-value is exact for up to
 * 9 pairs, ties included, and otherwise comes from Student's t.
 */
export function spearmanTest(
  x: ArrayLike<number>,
  y: ArrayLike<number>,
  options: RankTestOptions = {},
): RankTestResult {
  const alternative = readRankOptions("spearmanTest", options);
  const [first, second] = asPairs("spearmanTest", x, y, options, 3).map(ranksOf);
  const count = first.length;
  const statistic = pearsonOf("spearmanTest", first, second);
  const exact = chooseExact("spearmanTest", options, {
    isQuick: count <= QUICK_PAIRS,
    isFeasible: count <= FEASIBLE_PAIRS,
    sizes: `${count} pairs`,
  });
  const pValue = exact ? pValueByPairings(alternative, first, second) : pValueByT(alternative, statistic, count);
  return { statistic, pValue, exact };
}
