/**
 * Special functions: gamma and beta (complete and incomplete), erf and its inverse, Bessel, exact binomials, and steps,
 * ramps and their smooth versions. They follow IEEE 754: NaN outside the domain and ±Infinity on overflow.
 * An argument that is not a number is an error.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { erfc, gamma } from "@sauro/sci/special";
 * assert.deepEqual([1, 2, 3, 4, 5].map(gamma), [1, 1, 2, 6, 24]);
 * assert.equal(erfc(20).toPrecision(15), "5.39586561160790e-176");
 * ```
 * @module
 */
export * from "./bessel.ts";
export * from "./bessel_n.ts";
export * from "./beta.ts";
export * from "./binomial.ts";
export * from "./complex_gamma.ts";
export * from "./digamma.ts";
export * from "./erf.ts";
export * from "./fib.ts";
export * from "./gamma.ts";
export * from "./incomplete_beta.ts";
export * from "./incomplete_gamma.ts";
export * from "./inverse_erf.ts";
export * from "./powers.ts";
export * from "./smooth.ts";
export * from "./steps.ts";
export * from "./trigonometry.ts";
