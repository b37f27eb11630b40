/**
 * Internal: LAPACK's algorithms, written once over the kernels of a `Workspace`, and shared by `/lapack` and `/linalg`.
 * Matrices are column-major offsets into the workspace, indices are 0-based, and nothing is validated. A function named
 * `…Space` bounds the scratch space that a routine allocates.
 *
 * @module
 */
export * from "./cholesky.ts";
export * from "./condition.ts";
export * from "./general/geev.ts";
export * from "./least_squares.ts";
export * from "./lu.ts";
export * from "./norms.ts";
export * from "./pivoted_qr.ts";
export * from "./qr.ts";
export { reflectorSpace } from "./reflectors.ts";
export * from "./scaling.ts";
export * from "./singular/row_major.ts";
export * from "./symmetric/syev.ts";
