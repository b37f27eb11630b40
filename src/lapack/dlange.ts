import { checkChoice } from "../core/mod.ts";
import { frobenius, maxAbs, maxSumAcross, maxSumAlong } from "../dense/mod.ts";
import { checkMatrix } from "./_arguments.ts";
import type { MatrixNorm } from "./enums.ts";

const NORMS = { M: maxAbs, O: maxSumAcross, I: maxSumAlong, F: frobenius };

/** A norm of an m×n matrix: 0 when it is empty, and NaN when it holds NaN. */
export function dlange(norm: MatrixNorm, m: number, n: number, a: Float64Array, lda: number): number {
  checkChoice("dlange", "norm", norm, ["M", "O", "I", "F"]);
  checkMatrix("dlange", m, n, a, lda);
  return m === 0 || n === 0 ? 0 : NORMS[norm](m, n, a, 0, lda);
}
