import { asVector, checkChoice, findNonFinite } from "../core/mod.ts";
import { frobenius, maxAbs, maxSumAcross, maxSumAlong } from "../dense/mod.ts";
import { asMatrix, Matrix, type MatrixLike } from "../matrix/mod.ts";
import { isVector } from "../systems/mod.ts";
import { decompose } from "./_singular.ts";

/**
 * A norm: "fro", the root of the sum of squares; 1, the largest column sum of magnitudes; "inf", the largest row sum;
 * 2, the largest singular value; "max", the largest magnitude. A vector counts as one column.
 */
export type NormKind = "fro" | 1 | 2 | "inf" | "max";

/** A norm of a matrix or a vector, by default the Frobenius or Euclidean one. It is NaN when an element is. */
export function norm(a: MatrixLike | ArrayLike<number>, kind: NormKind = "fro"): number {
  checkChoice("norm", "kind", kind, ["fro", 1, 2, "inf", "max"]);
  const matrix = isVector(a) ? new Matrix(a.length, 1, asVector("norm", "a", a)) : asMatrix("norm", "a", a);
  const { rows, cols, data } = matrix;
  if (data.length === 0) return 0;
  if (kind === 1) return maxSumAcross(rows, cols, data, 0, cols);
  if (kind === "inf") return maxSumAlong(rows, cols, data, 0, cols);
  if (kind === 2 && rows > 1 && cols > 1 && findNonFinite(data) < 0) return decompose("norm", matrix, 0, 0).s[0];
  return (kind === "max" ? maxAbs : frobenius)(1, data.length, data, 0, data.length);
}
