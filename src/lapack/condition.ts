// Each estimate is never below the true reciprocal condition number, and is usually within a factor of three of it.

import { footprint, leading, withWorkspace } from "../backend/mod.ts";
import { checkNonNegative, type Diagonal, isLetter, isUnit, isUpper, type Uplo } from "../core/mod.ts";
import { gecon, pocon, trcon } from "../dense/mod.ts";
import { checkMatrix } from "./_arguments.ts";

/**
 * Estimates 1/(‖A‖·‖A⁻¹‖) in the 1-norm ("O") or the ∞-norm ("I"), from the output of `dgetrf` and that norm of the
 * original matrix. A singular matrix gives 0.
 */
export function dgecon(norm: "O" | "I", n: number, a: Float64Array, lda: number, anorm: number): number {
  const oneNorm = isLetter("dgecon", "norm", norm, "O", "I");
  checkMatrix("dgecon", n, n, a, lda);
  checkNonNegative("dgecon", "anorm", anorm);
  return withWorkspace(
    "dgecon",
    10 * n * n,
    footprint(n, n + 1),
    (ws) => gecon(ws, oneNorm, n, ws.load(n, n, a, lda), leading(n), anorm),
  );
}

/** Estimates 1/(‖A‖₁·‖A⁻¹‖₁) from the output of `dpotrf` and the 1-norm of the original matrix. */
export function dpocon(uplo: Uplo, n: number, a: Float64Array, lda: number, anorm: number): number {
  const upper = isUpper("dpocon", uplo);
  checkMatrix("dpocon", n, n, a, lda);
  checkNonNegative("dpocon", "anorm", anorm);
  return withWorkspace(
    "dpocon",
    10 * n * n,
    footprint(n, n + 1),
    (ws) => pocon(ws, !upper, n, ws.loadTransposed(n, n, a, lda), leading(n), anorm),
  );
}

/** Estimates 1/(‖A‖·‖A⁻¹‖) for a triangular matrix, in the 1-norm ("O") or the ∞-norm ("I"). */
export function dtrcon(norm: "O" | "I", uplo: Uplo, diag: Diagonal, n: number, a: Float64Array, lda: number): number {
  const oneNorm = isLetter("dtrcon", "norm", norm, "O", "I"),
    upper = isUpper("dtrcon", uplo),
    unit = isUnit("dtrcon", diag);
  checkMatrix("dtrcon", n, n, a, lda);
  return withWorkspace(
    "dtrcon",
    5 * n * n,
    footprint(n, n + 1),
    (ws) => trcon(ws, !oneNorm, !upper, unit, n, ws.loadTransposed(n, n, a, lda), leading(n)),
  );
}
