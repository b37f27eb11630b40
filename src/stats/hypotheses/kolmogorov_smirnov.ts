import { ArgumentError, badArgument, isArrayLike } from "../../core/mod.ts";
import { asSample } from "../_data.ts";
import { mergeCounts } from "../_order.ts";
import { Binomial, Poisson } from "../distributions/counts.ts";
import { Distribution } from "../distributions/distribution.ts";
import { isFar, oneSidedTail, twoSidedTail } from "./_kolmogorov.ts";
import { chooseExact, readRankOptions } from "./_sides.ts";
import { approximateTail, reachingProbability } from "./_smirnov.ts";
import type { Alternative, RankTestOptions, RankTestResult } from "./types.ts";

const CALLER = "kolmogorovSmirnovTest";

/** Bounds on the size of one sample, for the exact two-sided p-value. */
const QUICK_SIZE = 2000;
const FEASIBLE_SIZE = 100_000;

/** Bounds on the product of the sizes of two samples. */
const QUICK_PAIRS = 1e8;
const FEASIBLE_PAIRS = 1e10;

/** A cdf may fall by this much from rounding alone. */
const CDF_ROUNDING = 1e-9;

/** How far a gap between x's distribution function and the other counts towards the alternative. */
function directed(alternative: Alternative, gap: number): number {
  if (alternative === "two-sided") return Math.abs(gap);
  return alternative === "greater" ? gap : -gap;
}

function asCdf(reference: unknown): (x: number) => number {
  if (reference instanceof Binomial || reference instanceof Poisson) {
    throw new ArgumentError(`${CALLER}: the distribution must be continuous; for counts, use chiSquaredTest`);
  }
  if (reference instanceof Distribution) return (x) => reference.cdf(x);
  if (typeof reference === "function") return (x) => reference(x);
  throw badArgument(CALLER, "y", "a distribution, a cdf or an array of numbers", reference);
}

function testOneSample(
  x: Float64Array,
  cdf: (x: number) => number,
  alternative: Alternative,
  options: RankTestOptions,
): RankTestResult {
  const n = x.length;
  const sorted = x.toSorted();
  let statistic = 0;
  let previous = 0;
  for (let i = 0; i < n; i++) {
    const p = cdf(sorted[i]);
    if (!(typeof p === "number" && p >= Math.max(0, previous - CDF_ROUNDING) && p <= 1)) {
      throw badArgument(CALLER, `the cdf at ${sorted[i]}`, `from ${previous} to 1, since a cdf never falls`, p);
    }
    statistic = Math.max(statistic, directed(alternative, (i + 1) / n - p), directed(alternative, i / n - p));
    previous = p;
  }
  if (alternative !== "two-sided") return { statistic, pValue: oneSidedTail(n, statistic), exact: true };
  const exact = isFar(n, statistic) ||
    chooseExact(CALLER, options, { isQuick: n <= QUICK_SIZE, isFeasible: n <= FEASIBLE_SIZE, sizes: `${n} values` });
  return { statistic, pValue: twoSidedTail(n, statistic, exact), exact };
}

function testTwoSamples(
  x: Float64Array,
  y: Float64Array,
  alternative: Alternative,
  options: RankTestOptions,
): RankTestResult {
  const m = x.length;
  const n = y.length;
  const { ofX, ofY } = mergeCounts(x, y);
  // Gaps are in units of 1/(m·n), so that they are whole and compare exactly.
  const gapAt = (i: number, j: number): number => directed(alternative, i * n - j * m);
  const widest = ofX.reduce((most, i, run) => Math.max(most, gapAt(i, ofY[run])), 0);
  const statistic = widest / (m * n);
  const exact = chooseExact(CALLER, options, {
    isQuick: m * n <= QUICK_PAIRS,
    isFeasible: m * n <= FEASIBLE_PAIRS,
    sizes: `samples of ${m} and ${n}`,
  });
  if (widest === 0) return { statistic, pValue: 1, exact };
  const pValue = exact
    ? reachingProbability(m, n, ofX.map((i, run) => i + ofY[run]), (i, j) => gapAt(i, j) >= widest)
    : approximateTail(m, n, statistic, alternative === "two-sided", QUICK_SIZE);
  return { statistic, pValue, exact };
}

/**
 * The Kolmogorov–Smirnov test of whether x comes from a continuous distribution, given as an object or as its cdf, or from
 * the same one as a second sample. The statistic is the widest gap between the two distribution functions.
 *
 * The alternative speaks of those functions: `"greater"` means that x's is the higher, so that x tends to be *smaller*.
 * The p-value does not hold for a distribution whose parameters were estimated from x.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { Exponential, kolmogorovSmirnovTest, Normal } from "@sauro/sci/stats";
 * const waits = new Exponential(1).sample(500, { seed: 1 });
 * assert.ok(kolmogorovSmirnovTest(waits, new Exponential(1)).pValue > 0.01);
 * assert.ok(kolmogorovSmirnovTest(waits, new Normal(1, 1)).pValue < 1e-9);
 * ```
 */
export function kolmogorovSmirnovTest(
  x: ArrayLike<number>,
  y: Distribution | ((x: number) => number) | ArrayLike<number>,
  options: RankTestOptions = {},
): RankTestResult {
  const alternative = readRankOptions(CALLER, options);
  const sample = asSample(CALLER, "x", x, options, 1);
  if (!isArrayLike(y)) return testOneSample(sample, asCdf(y), alternative, options);
  return testTwoSamples(sample, asSample(CALLER, "y", y as ArrayLike<number>, options, 1), alternative, options);
}
