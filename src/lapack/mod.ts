/**
 * LAPACK under its classic names. The `d…` routines work in place on row-major `Float64Array`s, where element (i, j) is
 * `a[i * lda + j]`, and return LAPACK's `info`: 0, or a positive code for a numerical failure. A bad argument throws.
 * Pivot indices are 1-based. The routines without the `d` take arrays of rows, and throw on a numerical failure too.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { dgesv } from "@sauro/sci/lapack";
 * const a = Float64Array.of(2, 1, 1, 3), b = Float64Array.of(3, 4);
 * assert.equal(dgesv(2, 1, a, 2, new Int32Array(2), b, 1), 0);
 * assert.deepEqual([...b], [1, 1]);
 * ```
 * @module
 */
export { Diagonal, Side, Transpose, Uplo } from "../core/mod.ts";
export * from "./cholesky.ts";
export * from "./condition.ts";
export * from "./dlange.ts";
export * from "./eigen.ts";
export * from "./enum_codes.ts";
export * from "./enums.ts";
export * from "./lu.ts";
export * from "./nested.ts";
export * from "./qr.ts";
export { dgelsd, dgesvd } from "./svd.ts";
