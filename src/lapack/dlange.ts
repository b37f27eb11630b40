import { checkChoice } from "../core/mod.ts";
import { frobeniusNorm, maxNorm, oneNorm } from "../dense/mod.ts";
import { checkedMatrix } from "./_arguments.ts";
import type { MatrixNorm } from "./enums.ts";

/** A norm of an m×n matrix: 0 when it is empty, and NaN when it holds NaN. */
export function dlange(norm: MatrixNorm, m: number, n: number, a: Float64Array, lda: number): number {
  checkChoice("dlange", "norm", norm, ["M", "O", "I", "F"]);
  const matrix = checkedMatrix("dlange", m, n, a, lda);
  if (matrix.isEmpty) return 0;
  if (norm === "M") return maxNorm(matrix);
  if (norm === "F") return frobeniusNorm(matrix);
  return oneNorm(norm === "O" ? matrix : matrix.transposed);
}
