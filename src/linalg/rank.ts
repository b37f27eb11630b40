// What the singular values say about a matrix.

import { DimensionError } from "../core/mod.ts";
import { asFiniteMatrix, type Matrix, type MatrixLike, shapeOf } from "../matrix/mod.ts";
import { checkRepresentable } from "../linear_systems/mod.ts";
import { countSignificant, decompose, type RankOptions, rankTolerance } from "./_singular.ts";
import { matmul } from "./matmul.ts";

/** The number of singular values that are not negligible beside the largest. */
export function rank(a: MatrixLike, options: RankOptions = {}): number {
  const matrix = asFiniteMatrix("rank", "a", a);
  const tolerance = rankTolerance("rank", matrix, options);
  return countSignificant(decompose("rank", matrix, 0, 0).s, tolerance);
}

/** The 2-norm condition number: the largest singular value over the smallest, and Infinity when that is zero. */
export function cond(a: MatrixLike): number {
  const matrix = asFiniteMatrix("cond", "a", a);
  const { s } = decompose("cond", matrix, 0, 0);
  if (s.length === 0) throw new DimensionError(`cond: a is empty (${shapeOf(matrix)})`);
  return s[0] === 0 ? Infinity : s[0] / s[s.length - 1];
}

/** An orthonormal basis, in columns, of the vectors x with A·x = 0. */
export function nullSpace(a: MatrixLike, options: RankOptions = {}): Matrix {
  const matrix = asFiniteMatrix("nullSpace", "a", a);
  const tolerance = rankTolerance("nullSpace", matrix, options);
  const { s, vt } = decompose("nullSpace", matrix, 0, matrix.cols);
  return vt.slice(countSignificant(s, tolerance)).transpose();
}

/** The Moore–Penrose pseudoinverse. */
export function pinv(a: MatrixLike, options: RankOptions = {}): Matrix {
  const matrix = asFiniteMatrix("pinv", "a", a);
  const tolerance = rankTolerance("pinv", matrix, options);
  const k = Math.min(matrix.rows, matrix.cols);
  const { u, s, vt } = decompose("pinv", matrix, k, k);
  const count = countSignificant(s, tolerance);
  const inverse = matmul(u.slice(0, u.rows, 0, count).div(s.subarray(0, count)), vt.slice(0, count)).transpose();
  checkRepresentable("pinv", inverse.data);
  return inverse;
}
