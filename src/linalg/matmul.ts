import { ddot } from "../blas/mod.ts";
import { ArgumentError, asVector, badArgument, checkBoolean, checkOptions, DimensionError } from "../core/mod.ts";
import { asMatrix, Matrix, type MatrixLike, overlap, shapeOf } from "../matrix/mod.ts";
import { isVector } from "../linear_systems/mod.ts";
import { type Factor, factorOf, multiply } from "./_product.ts";

/** The options of {@linkcode matmul}. */
export interface MatmulOptions {
  /** Whether to use the transpose of `a`, which is not copied for it. Default false. */
  transposeA?: boolean;
  /** Whether to use the transpose of `b`. Default false. */
  transposeB?: boolean;
  /** A matrix to take the product of two matrices. It must not share elements with either. */
  out?: Matrix;
}

function readOptions(given: Matrix | MatmulOptions | undefined): MatmulOptions {
  if (given === undefined || given instanceof Matrix) return { out: given };
  if (Array.isArray(given) || ArrayBuffer.isView(given)) throw badArgument("matmul", "out", "a Matrix", given);
  checkOptions("matmul", given, ["transposeA", "transposeB", "out"]);
  return given;
}

function leftFactor(a: MatrixLike | ArrayLike<number>, isTransposed: boolean): Factor {
  // A vector on the left is a row already, so xᵀ·B may be asked for with or without `transposeA`.
  if (isVector(a)) return factorOf(new Matrix(1, a.length, asVector("matmul", "a", a)), false);
  return factorOf(asMatrix("matmul", "a", a), isTransposed);
}

function rightFactor(b: MatrixLike | ArrayLike<number>, isTransposed: boolean): Factor {
  if (!isVector(b)) return factorOf(asMatrix("matmul", "b", b), isTransposed);
  if (isTransposed) {
    throw new ArgumentError("matmul: transposeB needs a matrix, but b is a vector; x·yᵀ is outer(x, y)");
  }
  return factorOf(new Matrix(b.length, 1, asVector("matmul", "b", b)), false);
}

function checkInnerSizes(left: Factor, right: Factor): void {
  if (right.rows === left.cols) return;
  const a = left.trans === "T" ? "aᵀ" : "a";
  const b = right.trans === "T" ? "bᵀ" : "b";
  throw new DimensionError(
    `matmul: ${a} is ${shapeOf(left)} and ${b} is ${shapeOf(right)}, but ${b} must have ${left.cols} rows`,
  );
}

function checkOutput(out: Matrix, left: Factor, right: Factor, hasVector: boolean): void {
  if (hasVector) throw new ArgumentError("matmul: out is only for the product of two matrices");
  if (!(out instanceof Matrix)) throw badArgument("matmul", "out", "a Matrix", out);
  if (asMatrix("matmul", "out", out).rows !== left.rows || out.cols !== right.cols) {
    throw new DimensionError(`matmul: out is ${shapeOf(out)}, but the product is ${left.rows}×${right.cols}`);
  }
  if (overlap(out.data, left.stored.data) || overlap(out.data, right.stored.data)) {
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
 * const x = [[1, 2], [3, 4]];
 * assert.deepEqual(matmul(x, [[0, 1], [1, 0]]).toArray(), [[2, 1], [4, 3]]);
 * assert.deepEqual(matmul(x, x, { transposeA: true }).toArray(), [[10, 14], [14, 20]]);
 * ```
 */
export function matmul(a: MatrixLike, b: MatrixLike, out?: Matrix): Matrix;
/** Aᵀ·B, A·Bᵀ or Aᵀ·Bᵀ. A matrix times its own transpose takes half the work, and is exactly symmetric. */
export function matmul(a: MatrixLike, b: MatrixLike, options: MatmulOptions): Matrix;
/** The product Aᵀ·x. */
export function matmul(a: MatrixLike, b: ArrayLike<number>, options: { transposeA?: boolean }): Float64Array;
/** The product xᵀ·Bᵀ. */
export function matmul(a: ArrayLike<number>, b: MatrixLike, options: { transposeB?: boolean }): Float64Array;
/** The product A·x of a matrix and a column vector. */
export function matmul(a: MatrixLike, b: ArrayLike<number>): Float64Array;
/** The product xᵀ·B of a row vector and a matrix. */
export function matmul(a: ArrayLike<number>, b: MatrixLike): Float64Array;
/** The dot product of two vectors. */
export function matmul(a: ArrayLike<number>, b: ArrayLike<number>): number;
export function matmul(
  a: MatrixLike | ArrayLike<number>,
  b: MatrixLike | ArrayLike<number>,
  options?: Matrix | MatmulOptions,
): Matrix | Float64Array | number {
  const { transposeA = false, transposeB = false, out } = readOptions(options);
  checkBoolean("matmul", "transposeA", transposeA);
  checkBoolean("matmul", "transposeB", transposeB);
  const hasVector = isVector(a) || isVector(b);
  const left = leftFactor(a, transposeA);
  const right = rightFactor(a === b && !hasVector ? left.stored : b, transposeB);
  checkInnerSizes(left, right);
  if (out !== undefined) checkOutput(out, left, right, hasVector);
  if (isVector(a) && isVector(b)) return ddot(left.cols, left.stored.data, 1, right.stored.data, 1);
  const product = out ?? new Matrix(left.rows, right.cols);
  multiply(left, right, product);
  return hasVector ? product.data : product;
}
