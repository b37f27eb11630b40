import { Block, copyBlock, footprint, withWorkspace } from "../backend/mod.ts";
import { NotPositiveDefiniteError } from "../core/mod.ts";
import { factorCholesky, maxNorm } from "../dense/mod.ts";
import { asFiniteMatrix, asMatrix, Matrix, type MatrixLike } from "../matrix/mod.ts";
import { type CholeskyFactor, choleskyFromFactor } from "../linear_systems/mod.ts";
import { lowerPart, requireSquare } from "./_operands.ts";

/** Copies the lower triangle of one row-major block to another. */
function copyLower(to: Block, from: Block): void {
  for (let i = 0; i < to.rows; i++) copyBlock(1, i + 1, from.data, from.at(i), 0, to.data, to.at(i), 0);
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
    const factor = ws.matrix(n, n).transposed;
    copyLower(factor, matrix);
    const order = factorCholesky(ws, factor);
    // NaN or Infinity anywhere in a row reaches its pivot, so only a failure needs the whole triangle searched.
    if (order || !Number.isFinite(maxNorm(factor.diagonal()))) {
      asFiniteMatrix("cholesky", "a", lowerPart(matrix));
      throw new NotPositiveDefiniteError(
        `cholesky: a is not positive definite: its leading minor of order ${order} is not positive`,
      );
    }
    copyLower(Block.of(l), factor);
  });
  return choleskyFromFactor(l);
}
