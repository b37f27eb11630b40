import { ddot, dgemm, dgemv } from "../blas/mod.ts";
import { ArgumentError, asVector, badArgument, DimensionError } from "../core/mod.ts";
import { asMatrix, Matrix, type MatrixLike, shapeOf } from "../matrix/mod.ts";
import { isVector } from "../systems/mod.ts";

function overlap(x: Float64Array, y: Float64Array): boolean {
  return x.buffer === y.buffer && x.byteOffset < y.byteOffset + y.byteLength &&
    y.byteOffset < x.byteOffset + x.byteLength;
}

function checkOutput(out: Matrix, left: Matrix, right: Matrix, hasVector: boolean): void {
  if (hasVector) throw new ArgumentError("matmul: out is only for the product of two matrices");
  if (!(out instanceof Matrix)) throw badArgument("matmul", "out", "a Matrix", out);
  if (out.rows !== left.rows || out.cols !== right.cols) {
    throw new DimensionError(`matmul: out is ${shapeOf(out)}, but the product is ${left.rows}×${right.cols}`);
  }
  if (overlap(out.data, left.data) || overlap(out.data, right.data)) {
    throw new ArgumentError("matmul: out must not share its elements with a or b");
  }
}

/**
 * The matrix product A·B. NaN and Infinity propagate as in any arithmetic. Given `out`, it writes the product there
 * and returns it, which saves a loop the cost of fresh memory.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { matmul } from "@sauro/sci/linalg";
 * assert.deepEqual(matmul([[1, 2], [3, 4]], [[0, 1], [1, 0]]).toArray(), [[2, 1], [4, 3]]);
 * ```
 */
export function matmul(a: MatrixLike, b: MatrixLike, out?: Matrix): Matrix;
/** The product A·x of a matrix and a column vector. */
export function matmul(a: MatrixLike, b: ArrayLike<number>): Float64Array;
/** The product xᵀ·B of a row vector and a matrix. */
export function matmul(a: ArrayLike<number>, b: MatrixLike): Float64Array;
/** The dot product of two vectors. */
export function matmul(a: ArrayLike<number>, b: ArrayLike<number>): number;
export function matmul(
  a: MatrixLike | ArrayLike<number>,
  b: MatrixLike | ArrayLike<number>,
  out?: Matrix,
): Matrix | Float64Array | number {
  const left = isVector(a) ? new Matrix(1, a.length, asVector("matmul", "a", a)) : asMatrix("matmul", "a", a);
  const right = isVector(b) ? new Matrix(b.length, 1, asVector("matmul", "b", b)) : asMatrix("matmul", "b", b);
  const m = left.rows, k = left.cols, n = right.cols;
  if (right.rows !== k) {
    throw new DimensionError(`matmul: a is ${shapeOf(left)} and b is ${shapeOf(right)}, but b must have ${k} rows`);
  }
  if (out !== undefined) checkOutput(out, left, right, isVector(a) || isVector(b));
  if (isVector(a) && isVector(b)) return ddot(k, left.data, 1, right.data, 1);
  const product = out ?? new Matrix(m, n);
  if (m * n * k === 0) product.data.fill(0);
  else if (n === 1) dgemv("N", m, k, 1, left.data, k, right.data, 1, 0, product.data, 1);
  else if (m === 1) dgemv("T", k, n, 1, right.data, n, left.data, 1, 0, product.data, 1);
  else dgemm("N", "N", m, n, k, 1, left.data, k, right.data, n, 0, product.data, n);
  return isVector(a) || isVector(b) ? product.data : product;
}
