import { nativeBlas } from "../backend/mod.ts";
import { dnrm2 } from "../blas/mod.ts";
import { asVector, checkChoice, findNonFinite } from "../core/mod.ts";
import { asMatrix, Matrix, type MatrixLike, reduceAll, reduceLines, sumOfSquares } from "../matrix/mod.ts";
import { isVector } from "../linear_systems/mod.ts";
import { decompose } from "./_singular.ts";

/**
 * A norm: "fro", the root of the sum of squares; 1, the largest column sum of magnitudes; "inf", the largest row sum;
 * 2, the largest singular value; "max", the largest magnitude. A vector counts as one column.
 */
export type NormKind = "fro" | 1 | 2 | "inf" | "max";

/** From here up, what the squares lost to underflow is far below the rounding of their sum. */
const SMALLEST_SAFE_SUM = 1e-280;

function euclideanNorm(data: Float64Array): number {
  const n = data.length;
  const squares = nativeBlas(2 * n)?.cblas_ddot(n, data, 1, data, 1) ?? sumOfSquares("norm", data);
  return squares >= SMALLEST_SAFE_SUM && squares < Infinity ? Math.sqrt(squares) : dnrm2(n, data, 1);
}

/** A norm of a matrix or a vector, by default the Frobenius or Euclidean one. It is NaN when an element is. */
export function norm(a: MatrixLike | ArrayLike<number>, kind: NormKind = "fro"): number {
  checkChoice("norm", "kind", kind, ["fro", 1, 2, "inf", "max"]);
  const matrix = isVector(a) ? new Matrix(a.length, 1, asVector("norm", "a", a)) : asMatrix("norm", "a", a);
  const { rows, cols, data } = matrix;
  if (data.length === 0) return 0;
  if (kind === "max") return reduceAll("norm", "max", data, "magnitudes");
  if (kind === 1 || kind === "inf") {
    return reduceAll("norm", "max", reduceLines("norm", "sum", matrix, kind === 1 ? 0 : 1, "magnitudes"));
  }
  const needsSingularValues = kind === 2 && Math.min(rows, cols) > 1 && findNonFinite(data) < 0;
  return needsSingularValues ? decompose("norm", matrix, 0, 0).s[0] : euclideanNorm(data);
}
