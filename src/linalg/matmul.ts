import { ddot, dgemm, dgemv } from "../blas/mod.ts";
import { asVector, DimensionError } from "../core/mod.ts";
import { asMatrix, Matrix, type MatrixLike, shapeOf } from "../matrix/mod.ts";
import { isVector } from "../systems/mod.ts";

/**
 * The matrix product A·B. NaN and Infinity propagate as in any arithmetic.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { matmul } from "@sauro/sci/linalg";
 * assert.deepEqual(matmul([[1, 2], [3, 4]], [[0, 1], [1, 0]]).toArray(), [[2, 1], [4, 3]]);
 * ```
 */
export function matmul(a: MatrixLike, b: MatrixLike): Matrix;
/** The product A·x of a matrix and a column vector. */
export function matmul(a: MatrixLike, b: ArrayLike<number>): Float64Array;
/** The product xᵀ·B of a row vector and a matrix. */
export function matmul(a: ArrayLike<number>, b: MatrixLike): Float64Array;
/** The dot product of two vectors. */
export function matmul(a: ArrayLike<number>, b: ArrayLike<number>): number;
export function matmul(
  a: MatrixLike | ArrayLike<number>,
  b: MatrixLike | ArrayLike<number>,
): Matrix | Float64Array | number {
  const left = isVector(a) ? new Matrix(1, a.length, asVector("matmul", "a", a)) : asMatrix("matmul", "a", a);
  const right = isVector(b) ? new Matrix(b.length, 1, asVector("matmul", "b", b)) : asMatrix("matmul", "b", b);
  const m = left.rows, k = left.cols, n = right.cols;
  if (right.rows !== k) {
    throw new DimensionError(`matmul: a is ${shapeOf(left)} and b is ${shapeOf(right)}, but b must have ${k} rows`);
  }
  if (isVector(a) && isVector(b)) return ddot(k, left.data, 1, right.data, 1);
  const product = new Matrix(m, n);
  if (m * n * k > 0) {
    if (n === 1) dgemv("N", m, k, 1, left.data, k, right.data, 1, 1, product.data, 1);
    else if (m === 1) dgemv("T", k, n, 1, right.data, n, left.data, 1, 1, product.data, 1);
    else dgemm("N", "N", m, n, k, 1, left.data, k, right.data, n, 0, product.data, n);
  }
  return isVector(a) || isVector(b) ? product.data : product;
}
