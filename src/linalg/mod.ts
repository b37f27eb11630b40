/**
 * Matrices, linear systems and decompositions. Tables come in as a `Matrix` or as arrays of rows, and are never changed.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { solve } from "@sauro/sci/linalg";
 * assert.deepEqual([...solve([[2, 1], [1, 3]], [3, 4])], [1, 1]);
 * ```
 * @module
 */
export { type Axis, Matrix, type MatrixLike } from "../matrix/mod.ts";
export type { CholeskyFactor, LuFactors, Solver } from "../linear_systems/mod.ts";
export type { RankOptions } from "./_singular.ts";
export * from "./cholesky.ts";
export * from "./det.ts";
export * from "./eig.ts";
export * from "./eigh.ts";
export * from "./expm.ts";
export * from "./lstsq.ts";
export * from "./lu.ts";
export * from "./matmul.ts";
export * from "./norm.ts";
export * from "./products.ts";
export * from "./qr.ts";
export * from "./rank.ts";
export * from "./solve.ts";
export * from "./solve_banded.ts";
export * from "./solve_triangular.ts";
export * from "./svd.ts";
export * from "./vectors.ts";
