/**
 * Internal: LAPACK's algorithms, written once over the blocks and kernels of a `Workspace`, with LAPACK's name for each in
 * brackets. Blocks are in the workspace unless a routine says otherwise, indices are 0-based, and nothing is validated. A
 * function named `…Space` bounds the scratch space that a routine takes.
 *
 * @module
 */
export * from "./cholesky.ts";
export * from "./condition.ts";
export { evenOut } from "./general/balance.ts";
export * from "./general/eigen.ts";
export * from "./least_squares/solve.ts";
export { applyPivots, factorLu, invertLu, solveLu, solveLuTransposed } from "./lu.ts";
export * from "./norms.ts";
export * from "./pivoted_qr.ts";
export * from "./qr.ts";
export { reflectorSpace } from "./reflectors.ts";
export * from "./regular/plain.ts";
export * from "./regular/rescaled.ts";
export * from "./scaling.ts";
export * from "./singular/any_shape.ts";
export * from "./symmetric/eigen.ts";
