import { copyBlock, footprint, leading, stridedMaxAbs, withWorkspace } from "../backend/mod.ts";
import { NotPositiveDefiniteError } from "../core/mod.ts";
import { potrf } from "../dense/mod.ts";
import { asFiniteMatrix, asMatrix, Matrix, type MatrixLike } from "../matrix/mod.ts";
import { type CholeskyFactor, choleskyFromFactor } from "../systems/mod.ts";
import { keepLower, requireSquare } from "./_operands.ts";

/**
 * Factorises a symmetric positive definite matrix as A = L·Lᵀ. Only the lower triangle is read.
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
  const matrix = requireSquare("cholesky", asMatrix("cholesky", "a", a)),
    { rows: n, data } = matrix,
    ld = leading(n),
    l = new Matrix(n, n);
  withWorkspace("cholesky", n ** 3 / 3, footprint(n, n), (ws) => {
    // The rows of a lower triangle are the columns of an upper one, so nothing needs transposing.
    const u = ws.alloc(ld * n);
    for (let i = 0; i < n; i++) copyBlock(1, i + 1, data, i * n, n, ws.heap, u + i * ld, ld);
    const order = potrf(ws, true, n, u, ld);
    // NaN or Infinity anywhere in a row reaches its pivot, so only a failure needs the whole triangle searched.
    if (order || !Number.isFinite(stridedMaxAbs(n, ws.heap, u, ld + 1))) {
      asFiniteMatrix("cholesky", "a", keepLower(matrix.clone()));
      throw new NotPositiveDefiniteError(
        `cholesky: a is not positive definite: its leading minor of order ${order} is not positive`,
      );
    }
    for (let i = 0; i < n; i++) copyBlock(1, i + 1, ws.heap, u + i * ld, ld, l.data, i * n, n);
  });
  return choleskyFromFactor(l);
}
