/**
 * Internal: the `Matrix` class, the reductions under it, and the conversions that validate tables on their way into any
 * module.
 *
 * @module
 */
export * from "./allocation.ts";
export * from "./column_statistics.ts";
export * from "./conversion.ts";
export { type Axis, overlap, shapeOf } from "./grid.ts";
export { Matrix, type MatrixLike } from "./matrix.ts";
export * from "./reductions.ts";
export * from "./rounding.ts";
export * from "./standardise.ts";
