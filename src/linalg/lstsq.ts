import { Block, stridedAxpy, stridedNrm2 } from "../backend/mod.ts";
import { solveLeastSquares } from "../dense/mod.ts";
import { asFiniteMatrix, Matrix, type MatrixLike } from "../matrix/mod.ts";
import { asRightHandSides, shapedLike } from "../linear_systems/mod.ts";
import { checkConverged } from "./_operands.ts";
import { type RankOptions, rankTolerance } from "./_singular.ts";
import { matmul } from "./matmul.ts";

/** The result of {@linkcode lstsq}. */
export interface LeastSquares<T> {
  /** The solution. */
  readonly x: T;
  /** The rank of A. */
  readonly rank: number;
  /** ‖A·x − b‖₂; for several right-hand sides, the Frobenius norm. */
  readonly residualNorm: number;
}

/**
 * The x that minimises ‖A·x − b‖₂, and of all such x the shortest when A is wide or rank-deficient. Without
 * `tolerance`, the rank is judged with the columns scaled to one length, so their units play no part.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { lstsq } from "@sauro/sci/linalg";
 * const { x, rank } = lstsq([[1, 1], [2, 2]], [2, 4]);
 * assert.deepEqual([[...x].map(Math.fround), rank], [[1, 1], 1]);
 * ```
 */
export function lstsq(a: MatrixLike, b: ArrayLike<number>, options?: RankOptions): LeastSquares<Float64Array>;
/** The same for each column of B. */
export function lstsq(a: MatrixLike, b: MatrixLike, options?: RankOptions): LeastSquares<Matrix>;
export function lstsq(
  a: MatrixLike,
  b: ArrayLike<number> | MatrixLike,
  options: RankOptions = {},
): LeastSquares<Float64Array | Matrix> {
  const matrix = asFiniteMatrix("lstsq", "a", a);
  const sides = asRightHandSides("lstsq", matrix, b);
  const rule = { tolerance: rankTolerance("lstsq", matrix, options), unitFree: options.tolerance === undefined };
  const x = new Matrix(matrix.cols, sides.cols);
  const rank = solveLeastSquares("lstsq", Block.of(matrix), Block.of(sides), Block.of(x), rule);
  checkConverged("lstsq", rank >= 0);
  const residual = matmul(matrix, x).data;
  stridedAxpy(residual.length, -1, sides.data, 0, 1, residual, 0, 1);
  return { x: shapedLike("lstsq", b, x), rank, residualNorm: stridedNrm2(residual.length, residual, 0, 1) };
}
