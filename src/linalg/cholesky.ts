import { Block, copyBlock, footprint, stridedMaxAbs, withWorkspace } from "../backend/mod.ts";
import { NotPositiveDefiniteError } from "../core/mod.ts";
import { factorCholesky } from "../dense/mod.ts";
import { asFiniteMatrix, asMatrix, Matrix, type MatrixLike } from "../matrix/mod.ts";
import { type CholeskyFactor, choleskyFromFactor } from "../linear_systems/mod.ts";
import { lowerPart, requireSquare } from "./_operands.ts";

/** Up to this order, copying a whole matrix in one piece is quicker than copying its triangle by rows. */
const SMALL_ORDER = 60;

/** Copies the lower triangle of one row-major block to another. */
function copyLower(to: Block, from: Block): void {
  for (let i = 0; i < to.rows; i++) {
    copyBlock(1, i + 1, from.data, from.offset + i * from.rowStride, 0, to.data, to.offset + i * to.rowStride, 0);
  }
}

/**
 * Factorises a symmetric positive definite matrix as A = L·Lᵀ. Only the lower triangle is read. Rounding can let a
 * singular matrix through, which then shows in `rcond`.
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
  const matrix = Block.of(requireSquare("cholesky", asMatrix("cholesky", "a", a)));
  const n = matrix.rows;
  const l = new Matrix(n, n);
  withWorkspace("cholesky", n ** 3 / 3, footprint(n, n), (ws) => {
    const factor = (n <= SMALL_ORDER ? ws.matrix(n, n, n) : ws.matrix(n, n)).transposed;
    if (n <= SMALL_ORDER) factor.assign(matrix);
    else copyLower(factor, matrix);
    const order = factorCholesky(ws, factor);
    // NaN or Infinity anywhere in a row reaches its pivot, so only a failure needs the whole triangle searched.
    if (order || !Number.isFinite(stridedMaxAbs(n, factor.data, factor.offset, factor.rowStride + 1))) {
      asFiniteMatrix("cholesky", "a", lowerPart(matrix));
      throw new NotPositiveDefiniteError(
        `cholesky: a is not positive definite: its leading minor of order ${order} is not positive`,
      );
    }
    copyLower(Block.of(l), factor);
  });
  return choleskyFromFactor(l);
}
