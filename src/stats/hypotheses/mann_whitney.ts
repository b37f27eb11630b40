import { asSample } from "../_data.ts";
import { mergeCounts } from "../_order.ts";
import { Normal } from "../distributions/normal.ts";
import { chooseExact, pValueOfTails, readRankOptions } from "./_sides.ts";
import type { RankTestOptions, RankTestResult } from "./types.ts";

/** Bounds on m²·n·(m + n), the cost of {@linkcode countWithTies}: those of 50 and of 200 values in each sample. */
const QUICK_WORK = 2 * 50 ** 4;
const FEASIBLE_WORK = 2 * 200 ** 4;

/** {@linkcode countWithoutTies} subtracts, so it is kept to this many factors, and to a table of this length. */
const FEW = 8;
const MAX_PAIRS = 2 ** 23;

/** The probabilities of a U at most, and at least, the one observed. */
type Tails = [atMost: number, atLeast: number];

/** U for x, and the size of each run of equal values in the pooled samples, ascending. */
function rankSamples(x: Float64Array, y: Float64Array): { u: number; runs: Int32Array } {
  const { ofX, ofY } = mergeCounts(x, y);
  const runs = new Int32Array(ofX.length);
  let u = 0;
  for (let i = 0; i < runs.length; i++) {
    const xBelow = i === 0 ? 0 : ofX[i - 1];
    const yBelow = i === 0 ? 0 : ofY[i - 1];
    u += (ofX[i] - xBelow) * (yBelow + ofY[i]) / 2;
    runs[i] = ofX[i] - xBelow + ofY[i] - yBelow;
  }
  return { u, runs };
}

/** How many choices of m of the pooled values give each 2U, by adding one value at a time (Streitberg and Röhmel, 1986). */
function countWithTies(m: number, n: number, runs: Int32Array): Float64Array {
  // ways[k][s] counts the choices of k values so far whose doubled ranks sum to s + k(k + 1).
  const ways = Array.from({ length: m + 1 }, () => new Float64Array(2 * m * n + 1));
  const highest = new Int32Array(m + 1);
  ways[0][0] = 1;
  let seen = 0;
  for (const run of runs) {
    const doubledRank = 2 * seen + run + 1;
    for (const end = seen + run; seen < end; seen++) {
      for (let k = Math.min(m, seen + 1); k >= Math.max(1, seen + 1 - n); k--) {
        const shift = doubledRank - 2 * k;
        const from = ways[k - 1];
        const to = ways[k];
        const last = highest[k - 1];
        for (let s = Math.max(0, -shift); s <= last; s++) to[s + shift] += from[s];
        highest[k] = last + shift;
      }
    }
  }
  return ways[m];
}

/** How many choices give each U: the coefficients of the product of (1 − qⁿ⁺ⁱ)/(1 − qⁱ) for i from 1 to m. */
function countWithoutTies(m: number, n: number): Float64Array {
  const ways = new Float64Array(m * n + 1);
  const middle = m * n >> 1;
  ways[0] = 1;
  for (let i = 1; i <= m; i++) {
    for (let u = middle; u >= n + i; u--) ways[u] -= ways[u - n - i];
    for (let u = i; u <= middle; u++) ways[u] += ways[u - i];
  }
  // The upper half would be the small differences of large numbers, so it comes from symmetry.
  for (let u = 0; u <= middle; u++) ways[m * n - u] = ways[u];
  return ways;
}

function tailsOfCounts(ways: Float64Array, observed: number): Tails {
  const sumOf = (counts: Float64Array): number => counts.reduce((sum, count) => sum + count, 0);
  const total = sumOf(ways);
  return [sumOf(ways.subarray(0, observed + 1)) / total, sumOf(ways.subarray(observed)) / total];
}

/** The normal approximation, with corrections for ties and for continuity. */
function approximateTails(m: number, n: number, runs: Int32Array, u: number): Tails {
  if (runs.length === 1) return [1, 1];
  const total = m + n;
  // This is N³ − Σt³ over the runs, in a form that does not cancel.
  const untied = runs.reduce((sum, run) => sum + run * (total - run) * (total + run), 0);
  const normal = new Normal(m * n / 2, Math.sqrt(m * n / 12 * untied / (total * (total - 1))));
  return [normal.cdf(u + 0.5), normal.sf(u - 0.5)];
}

/**
 * The test of Mann and Whitney (1947), or Wilcoxon's rank-sum test, of whether x tends to be less or greater than an
 * independent y. The statistic is U, the number of pairs in which x is greater, with ties counted as half. The p-value is
 * exact, ties included, for up to 50 values in each sample, and for larger samples that are unequal enough.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { mannWhitneyTest } from "@sauro/sci/stats";
 * assert.deepEqual(mannWhitneyTest([1, 2, 3], [4, 5, 6]), { statistic: 0, pValue: 0.1, exact: true });
 * ```
 */
export function mannWhitneyTest(
  x: ArrayLike<number>,
  y: ArrayLike<number>,
  options: RankTestOptions = {},
): RankTestResult {
  const caller = "mannWhitneyTest";
  const alternative = readRankOptions(caller, options);
  const first = asSample(caller, "x", x, options, 1);
  const second = asSample(caller, "y", y, options, 1);
  const { u, runs } = rankSamples(first, second);
  const m = Math.min(first.length, second.length);
  const n = Math.max(first.length, second.length);
  const work = m * m * n * (m + n);
  const hasShortcut = runs.length === m + n && m <= FEW && m * n <= MAX_PAIRS;
  const exact = chooseExact(caller, options, {
    isQuick: hasShortcut || work <= QUICK_WORK,
    isFeasible: hasShortcut || work <= FEASIBLE_WORK,
    sizes: `samples of ${first.length} and ${second.length}`,
  });

  const exactTails = (): Tails => {
    if (hasShortcut) return tailsOfCounts(countWithoutTies(m, n), u);
    const ofSmaller = countWithTies(m, n, runs);
    return tailsOfCounts(first.length === m ? ofSmaller : ofSmaller.reverse(), 2 * u);
  };
  const [atMost, atLeast] = exact ? exactTails() : approximateTails(m, n, runs, u);
  return { statistic: u, pValue: pValueOfTails(alternative, atMost, atLeast), exact };
}
