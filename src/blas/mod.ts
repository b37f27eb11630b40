/**
 * The dense double-precision BLAS under their classic names. Routines work in place on row-major `Float64Array`s, where
 * element (i, j) is `a[i * lda + j]`; pass a `subarray` to start elsewhere. A negative increment walks a vector backwards.
 * Every argument is validated first. An output must not overlap an input.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { dgemm } from "@sauro/sci/blas";
 * const a = Float64Array.of(1, 2, 3, 4), c = new Float64Array(4);
 * dgemm("T", "N", 2, 2, 2, 1, a, 2, a, 2, 0, c, 2);
 * assert.deepEqual([...c], [10, 14, 14, 20]);
 * ```
 * @module
 */
export { Diagonal, Side, Transpose, Uplo } from "../core/mod.ts";
export * from "./level1.ts";
export * from "./level2.ts";
export * from "./level3.ts";
