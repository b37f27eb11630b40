/**
 * Statistics: summaries of data, probability distributions and hypothesis tests. NaN in data is an error.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { Normal, welchTTest } from "@sauro/sci/stats";
 * assert.equal(new Normal(0, 1).sf(30).toPrecision(12), "4.90671392715e-198");
 * assert.ok(welchTTest([5.1, 4.9, 5.6, 5.3], [6.2, 6.8, 6.1, 6.6]).pValue < 0.01);
 * ```
 * @module
 */
export * from "./correlation.ts";
export * from "./distributions/beta.ts";
export * from "./distributions/counts.ts";
export type * from "./distributions/distribution.ts";
export * from "./distributions/gamma.ts";
export * from "./distributions/normal.ts";
export * from "./distributions/uniform.ts";
export * from "./distributions/weibull.ts";
export * from "./histogram.ts";
export * from "./hypotheses/anova.ts";
export * from "./hypotheses/chi_squared.ts";
export * from "./hypotheses/correlation_tests.ts";
export * from "./hypotheses/kolmogorov_smirnov.ts";
export * from "./hypotheses/mann_whitney.ts";
export * from "./hypotheses/t_tests.ts";
export * from "./hypotheses/types.ts";
export * from "./options.ts";
export * from "./summaries.ts";
