// Each estimate is never below the true reciprocal condition number, and is usually within a factor of three of it.

import { footprint, withWorkspace } from "../backend/mod.ts";
import { checkNonNegative, type Diagonal, isLetter, isUnit, isUpper, type Uplo } from "../core/mod.ts";
import { choleskyCondition, luCondition, triangularCondition } from "../dense/mod.ts";
import { checkedMatrix } from "./_arguments.ts";

/**
 * Estimates 1/(‖A‖·‖A⁻¹‖) in the 1-norm ("O") or the ∞-norm ("I"), from the output of `dgetrf` and that norm of the
 * original matrix. A singular matrix gives 0.
 */
export function dgecon(norm: "O" | "I", n: number, a: Float64Array, lda: number, anorm: number): number {
  const kind = isLetter("dgecon", "norm", norm, "O", "I") ? 1 : "inf";
  const factors = checkedMatrix("dgecon", n, n, a, lda);
  checkNonNegative("dgecon", "anorm", anorm);
  return withWorkspace(
    "dgecon",
    10 * n * n,
    footprint(n, n + 1),
    (ws) => luCondition(ws, ws.copyOf(factors), anorm, kind),
  );
}

/** Estimates 1/(‖A‖₁·‖A⁻¹‖₁) from the output of `dpotrf` and the 1-norm of the original matrix. */
export function dpocon(uplo: Uplo, n: number, a: Float64Array, lda: number, anorm: number): number {
  const upper = isUpper("dpocon", uplo);
  const factor = checkedMatrix("dpocon", n, n, a, lda);
  checkNonNegative("dpocon", "anorm", anorm);
  return withWorkspace("dpocon", 10 * n * n, footprint(n, n + 1), (ws) => {
    return choleskyCondition(ws, ws.copyInLayout(upper ? factor.transposed : factor), anorm);
  });
}

/** Estimates 1/(‖A‖·‖A⁻¹‖) for a triangular matrix, in the 1-norm ("O") or the ∞-norm ("I"). */
export function dtrcon(norm: "O" | "I", uplo: Uplo, diag: Diagonal, n: number, a: Float64Array, lda: number): number {
  const isOneNorm = isLetter("dtrcon", "norm", norm, "O", "I");
  const upper = isUpper("dtrcon", uplo);
  const triangle = { upper: upper === isOneNorm, unit: isUnit("dtrcon", diag) };
  const matrix = checkedMatrix("dtrcon", n, n, a, lda);
  return withWorkspace("dtrcon", 5 * n * n, footprint(n, n + 1), (ws) => {
    return triangularCondition(ws, ws.copyInLayout(isOneNorm ? matrix : matrix.transposed), triangle);
  });
}
