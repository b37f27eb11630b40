// Pearson's tests (1900) of counts.

import {
  ArgumentError,
  asVector,
  badArgument,
  checkBoolean,
  checkInteger,
  checkLength,
  checkOptions,
  checkPositive,
} from "../../core/mod.ts";
import { asMatrix, Matrix, type MatrixLike, shapeOf } from "../../matrix/mod.ts";
import { ChiSquared } from "../distributions/gamma.ts";
import type { TestResult } from "./types.ts";

/** Options of {@linkcode chiSquaredTest}. */
export interface ChiSquaredOptions {
  /** Positive counts, probabilities or ratios, which are scaled to the observed total. By default they are equal. */
  expected?: ArrayLike<number>;
  /** How many parameters of `expected` were estimated from the counts. Each takes a degree of freedom. Default 0. */
  fittedParameters?: number;
}

/** Options of {@linkcode chiSquaredIndependenceTest}. */
export interface IndependenceOptions {
  /** Whether a 2×2 table takes Yates's correction for continuity. Default true. */
  correction?: boolean;
}

/** The result of a chi-squared test. */
export interface ChiSquaredResult<Counts> extends TestResult {
  /** The degrees of freedom. */
  df: number;
  /** The expected counts. The p-value is an approximation, which is poor when many of them are below 5. */
  expected: Counts;
}

const sumOf = (values: Float64Array): number => values.reduce((sum, value) => sum + value, 0);

/** Requires whole counts, since shares or percentages would give a p-value for a sample size that nobody had. */
function checkCounts(caller: string, counts: Float64Array, place: (i: number) => string): void {
  const bad = counts.findIndex((count) => !(Number.isSafeInteger(count) && count >= 0));
  if (bad >= 0) throw badArgument(caller, place(bad), "a count (an integer ≥ 0)", counts[bad]);
}

/** The test, with each difference first brought up to `allowance` nearer to 0. */
function compare(
  observed: Float64Array,
  expected: Float64Array,
  df: number,
  allowance: number,
): TestResult & { df: number } {
  const statistic = sumOf(observed.map((count, i) => {
    const difference = Math.abs(count - expected[i]) - allowance;
    return difference > 0 ? difference * difference / expected[i] : 0;
  }));
  return { statistic, df, pValue: new ChiSquared(df).sf(statistic) };
}

/**
 * The chi-squared test of whether counts fit the expected proportions.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { chiSquaredTest } from "@sauro/sci/stats";
 * const peas = chiSquaredTest([315, 108, 101, 32], { expected: [9, 3, 3, 1] });
 * assert.equal(peas.pValue.toFixed(3), "0.925");
 * ```
 */
export function chiSquaredTest(
  observed: ArrayLike<number>,
  options: ChiSquaredOptions = {},
): ChiSquaredResult<Float64Array> {
  const caller = "chiSquaredTest";
  checkOptions(caller, options, ["expected", "fittedParameters"]);
  const counts = asVector(caller, "observed", observed);
  checkCounts(caller, counts, (i) => `observed[${i}]`);
  if (counts.length < 2) throw badArgument(caller, "the number of counts", "at least 2", counts.length);
  const total = sumOf(counts);
  if (total === 0) throw new ArgumentError(`${caller}: every count in observed is 0`);

  const { expected: given = counts.map(() => 1), fittedParameters = 0 } = options;
  checkInteger(caller, "fittedParameters", fittedParameters, 0, counts.length - 2);
  const ratios = asVector(caller, "expected", given);
  checkLength(caller, "expected", ratios, counts.length);
  ratios.forEach((ratio, i) => checkPositive(caller, `expected[${i}]`, ratio));
  const sumOfRatios = sumOf(ratios);
  checkPositive(caller, "the sum of expected", sumOfRatios);
  const expected = ratios.map((ratio) => ratio / sumOfRatios * total);
  return { ...compare(counts, expected, counts.length - 1 - fittedParameters, 0), expected };
}

/** The chi-squared test of whether the rows and columns of a table of counts are independent. */
export function chiSquaredIndependenceTest(
  table: MatrixLike,
  options: IndependenceOptions = {},
): ChiSquaredResult<Matrix> {
  const caller = "chiSquaredIndependenceTest";
  checkOptions(caller, options, ["correction"]);
  const { correction = true } = options;
  checkBoolean(caller, "correction", correction);
  const counts = asMatrix(caller, "table", table);
  const { rows, cols, data } = counts;
  if (rows < 2 || cols < 2) throw new ArgumentError(`${caller}: table must be at least 2×2, but is ${shapeOf(counts)}`);
  checkCounts(caller, data, (i) => `row ${Math.floor(i / cols)}, column ${i % cols} of table`);

  const totals = { row: new Float64Array(rows), column: new Float64Array(cols) };
  data.forEach((count, i) => {
    totals.row[Math.floor(i / cols)] += count;
    totals.column[i % cols] += count;
  });
  for (const [line, sums] of Object.entries(totals)) {
    if (sums.includes(0)) throw new ArgumentError(`${caller}: ${line} ${sums.indexOf(0)} of table is all 0; remove it`);
  }
  const total = sumOf(totals.row);
  const expected = Matrix.generate(rows, cols, (i, j) => totals.row[i] * totals.column[j] / total);
  const df = (rows - 1) * (cols - 1);
  return { ...compare(data, expected.data, df, correction && df === 1 ? 0.5 : 0), expected };
}
