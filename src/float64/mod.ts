/**
 * Loops over `Float64Array`s, comparisons of doubles, and guarded vectors for testing strided code. In the `…Inc` forms
 * element i of x is `x[ix + i * incX]`; the `…Unitary` forms take whole arrays of one length.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { close, l2NormUnitary } from "@sauro/sci/float64";
 * assert.ok(close(l2NormUnitary(Float64Array.of(3e200, 4e200)), 5e200));
 * ```
 * @module
 */
export * from "./comparison.ts";
export * from "./guards.ts";
export * from "./increments.ts";
export * from "./matrix_vector.ts";
export * from "./vector.ts";
