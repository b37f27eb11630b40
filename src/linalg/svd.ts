import { checkBoolean, checkOptions } from "../core/mod.ts";
import { asFiniteMatrix, type Matrix, type MatrixLike } from "../matrix/mod.ts";
import { decompose } from "./_singular.ts";

/** The options of {@linkcode svd}. */
export interface SvdOptions {
  /** Whether U and Vᵀ are square. By default they hold min(m, n) vectors. */
  full?: boolean;
  /** Whether to find U and Vᵀ too (default true). The values alone are several times quicker. */
  vectors?: boolean;
}

/** The result of {@linkcode svd}. */
export interface SvdFactors {
  /** The left singular vectors, in columns. */
  readonly u: Matrix;
  /** The singular values, descending. */
  readonly s: Float64Array;
  /** The right singular vectors, in rows. */
  readonly vt: Matrix;
}

/**
 * The singular value decomposition A = U·diag(s)·Vᵀ of an m×n matrix.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { svd } from "@sauro/sci/linalg";
 * assert.deepEqual([...svd([[0, 2], [-3, 0]]).s], [3, 2]);
 * ```
 */
export function svd(a: MatrixLike, options?: { full?: boolean; vectors?: true }): SvdFactors;
/** The singular values, and the vectors unless `vectors` is false. */
export function svd(
  a: MatrixLike,
  options: SvdOptions,
): { readonly u?: Matrix; readonly s: Float64Array; readonly vt?: Matrix };
export function svd(a: MatrixLike, options: SvdOptions = {}): { u?: Matrix; s: Float64Array; vt?: Matrix } {
  checkOptions("svd", options, ["full", "vectors"]);
  const { full = false, vectors = true } = options;
  checkBoolean("svd", "full", full);
  checkBoolean("svd", "vectors", vectors);
  const matrix = asFiniteMatrix("svd", "a", a);
  const k = Math.min(matrix.rows, matrix.cols);
  if (!vectors) return { s: decompose("svd", matrix, 0, 0).s };
  return decompose("svd", matrix, full ? matrix.rows : k, full ? matrix.cols : k);
}
