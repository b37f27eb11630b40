/**
 * Internal: the `Matrix` class, and the conversions that validate tables on their way into any module.
 *
 * @module
 */
export { type Axis, Matrix, type MatrixLike } from "./matrix.ts";
export * from "./allocation.ts";
export * from "./column_statistics.ts";
export * from "./conversion.ts";
export * from "./rounding.ts";
