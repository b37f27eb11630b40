import { ArgumentError, badArgument, checkOptions } from "../../core/mod.ts";
import { asSample } from "../_data.ts";
import { centre, type Centred } from "../_moments.ts";
import { FisherF } from "../distributions/beta.ts";
import type { DataOptions } from "../options.ts";
import { hasScatter, noScatter } from "./_scatter.ts";
import type { TestResult } from "./types.ts";

/** The result of {@linkcode anova}. The statistic is F. */
export interface AnovaResult extends TestResult {
  /** The degrees of freedom between the groups. */
  df1: number;
  /** The degrees of freedom within them. */
  df2: number;
  /** The share of the sum of squares that lies between the groups, also called η². */
  rSquared: number;
}

/** The sums of squares between and within groups of `total` values in all, in a unit that keeps them in range. */
function sumsOfSquares(groups: readonly Centred[], total: number): { between: number; within: number } {
  const scale = groups.reduce(
    (least, group) => group.min || group.max ? Math.min(least, group.scale) : least,
    Infinity,
  );
  // Measuring from one group's mean keeps the digits that a large common offset would take.
  const origin = groups[0].mean * scale;
  const offsets = groups.map((group) => group.mean * scale - origin + group.remainder * (scale / group.scale));
  const grandOffset = groups.reduce((sum, group, i) => sum + group.values.length * offsets[i], 0) / total;
  let between = 0;
  let within = 0;
  groups.forEach((group, i) => {
    between += group.values.length * (offsets[i] - grandOffset) ** 2;
    if (group.squares > 0) within += group.squares * (scale / group.scale) ** 2;
  });
  return { between, within };
}

/**
 * One-way analysis of variance: the test of whether independent groups, with one variance, have one mean.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { anova } from "@sauro/sci/stats";
 * const { statistic, df1, df2, pValue } = anova([[1, 2, 3], [2, 3, 4], [6, 7, 8]]);
 * assert.deepEqual([statistic.toFixed(6), df1, df2, pValue.toFixed(5)], ["21.000000", 2, 6, "0.00195"]);
 * ```
 */
export function anova(groups: readonly ArrayLike<number>[], options: DataOptions = {}): AnovaResult {
  checkOptions("anova", options, ["ignoreNaN"]);
  if (!Array.isArray(groups)) throw badArgument("anova", "groups", "an array of arrays of numbers", groups);
  if (groups.length < 2) throw badArgument("anova", "the number of groups", "at least 2", groups.length);
  const samples = Array.from(groups, (group, i) => centre(asSample("anova", `groups[${i}]`, group, options, 1)));
  const total = samples.reduce((sum, sample) => sum + sample.values.length, 0);
  const df1 = samples.length - 1;
  const df2 = total - samples.length;
  if (df2 === 0) throw new ArgumentError("anova: every group has one value, but at least one must have more");
  if (!samples.some((sample) => hasScatter(sample))) throw noScatter("anova", "every group is");
  const { between, within } = sumsOfSquares(samples, total);
  const statistic = between / df1 / (within / df2);
  return { statistic, df1, df2, pValue: new FisherF(df1, df2).sf(statistic), rSquared: between / (between + within) };
}
