/**
 * Statistics: summaries of data, probability distributions and hypothesis tests. NaN in data is an error.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { Normal } from "@sauro/sci/stats";
 * assert.equal(new Normal(0, 1).sf(30).toPrecision(12), "4.90671392715e-198");
 * ```
 * @module
 */
export * from "./distributions/beta.ts";
export * from "./distributions/counts.ts";
export type * from "./distributions/distribution.ts";
export * from "./distributions/gamma.ts";
export * from "./distributions/normal.ts";
export * from "./distributions/uniform.ts";
export * from "./distributions/weibull.ts";
