import { copyBlock, footprint, leading, withWorkspace } from "../backend/mod.ts";
import { dtrsm } from "../blas/mod.ts";
import { NotPositiveDefiniteError } from "../core/mod.ts";
import { potrf } from "../dense/mod.ts";
import { Matrix, type MatrixLike } from "../matrix/mod.ts";
import { asRightHandSides, asSquare, shapedLike } from "./_operands.ts";
import type { Solver } from "./lu.ts";

/** The result of {@linkcode cholesky}. */
export interface CholeskyFactor extends Solver {
  /** The lower triangle, with a positive diagonal. */
  readonly l: Matrix;
}

/** Completes the factor with its `solve`. */
export function choleskyFromFactor(l: Matrix): CholeskyFactor {
  function solve(b: ArrayLike<number> | MatrixLike): Float64Array | Matrix {
    const x = asRightHandSides("cholesky.solve", l, b).clone(), n = l.rows;
    if (x.data.length > 0) {
      dtrsm("L", "L", "N", "N", n, x.cols, 1, l.data, n, x.data, x.cols);
      dtrsm("L", "L", "T", "N", n, x.cols, 1, l.data, n, x.data, x.cols);
    }
    return shapedLike("cholesky.solve", b, x);
  }
  return { l, solve: solve as Solver["solve"] };
}

/**
 * Factorises a symmetric positive definite matrix as A = L·Lᵀ. Only the lower triangle is used.
 *
 * @throws {NotPositiveDefiniteError} with the order of the first minor that is not positive.
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { cholesky } from "@sauro/sci/linalg";
 * assert.deepEqual(cholesky([[4, 2], [2, 10]]).l.toArray(), [[2, 0], [1, 3]]);
 * ```
 */
export function cholesky(a: MatrixLike): CholeskyFactor {
  const { rows: n, data } = asSquare("cholesky", a), ld = leading(n), l = new Matrix(n, n);
  withWorkspace("cholesky", n ** 3 / 3, footprint(n, n), (ws) => {
    // The rows of a lower triangle are the columns of an upper one, so nothing needs transposing.
    const u = ws.alloc(ld * n);
    for (let i = 0; i < n; i++) copyBlock(1, i + 1, data, i * n, n, ws.heap, u + i * ld, ld);
    const order = potrf(ws, true, n, u, ld);
    if (order) {
      throw new NotPositiveDefiniteError(
        `cholesky: a is not positive definite: its leading minor of order ${order} is not positive`,
      );
    }
    for (let i = 0; i < n; i++) copyBlock(1, i + 1, ws.heap, u + i * ld, ld, l.data, i * n, n);
  });
  return choleskyFromFactor(l);
}
