import type { DataOptions } from "../options.ts";

/** What a test looks for: a difference either way, or that the first sample, or its statistic, is less or greater. */
export type Alternative = "two-sided" | "less" | "greater";

/** Options of a test that has a direction. */
export interface TestOptions extends DataOptions {
  /** Default `"two-sided"`. */
  alternative?: Alternative;
}

/** Options of a test that comes with a confidence interval. */
export interface IntervalTestOptions extends TestOptions {
  /** The level of the interval, between 0 and 1. Default 0.95. */
  confidence?: number;
}

/** Options of a test on ranks. */
export interface RankTestOptions extends TestOptions {
  /** Demands the exact p-value, or the approximation for large samples. By default it is exact where that is quick. */
  exact?: boolean;
}

/** What every test gives. */
export interface TestResult {
  /** The test's statistic. */
  statistic: number;
  /** The probability, under the null hypothesis, of a statistic at least as extreme. */
  pValue: number;
}

/** The result of a test that comes with a confidence interval. A one-sided test leaves one end open. */
export interface IntervalTestResult extends TestResult {
  /** The lower end of the interval. */
  low: number;
  /** The upper end of the interval. */
  high: number;
}

/** The result of a test on ranks. */
export interface RankTestResult extends TestResult {
  /** Whether the p-value is exact, and not an approximation for large samples. */
  exact: boolean;
}
