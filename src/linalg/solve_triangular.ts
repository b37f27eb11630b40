import { ArgumentError, checkBoolean, checkOptions, SingularMatrixError } from "../core/mod.ts";
import type { Matrix, MatrixLike } from "../matrix/mod.ts";
import { asRightHandSides, shapedLike, substitute } from "../linear_systems/mod.ts";
import { asSquare } from "./_operands.ts";

/** The options of {@linkcode solveTriangular}. */
export interface TriangularOptions {
  /** Whether to use the lower triangle or the upper, ignoring the other. Left out, one of the two must be zero. */
  lower?: boolean;
  /** Whether to solve with the transpose of that triangle. Default false. */
  transpose?: boolean;
  /** Whether to take the diagonal as ones. Default false. */
  unitDiagonal?: boolean;
}

function isZeroOn(side: "above" | "below", { rows: n, data }: Matrix): boolean {
  for (let i = 0; i < n; i++) {
    const start = side === "above" ? i + 1 : 0;
    const end = side === "above" ? n : i;
    for (let j = start; j < end; j++) if (data[i * n + j] !== 0) return false;
  }
  return true;
}

function isLowerTriangle(a: Matrix): boolean {
  if (isZeroOn("above", a)) return true;
  if (isZeroOn("below", a)) return false;
  throw new ArgumentError(
    "solveTriangular: a is not triangular; use solve, or pass lower: true or false to ignore the other triangle",
  );
}

/**
 * Solves T·x = b for a lower or upper triangular T, by substitution.
 *
 * @throws {SingularMatrixError} when the diagonal has a zero.
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { solveTriangular } from "@sauro/sci/linalg";
 * assert.deepEqual([...solveTriangular([[2, 0], [1, 4]], [2, 9])], [1, 2]);
 * ```
 */
export function solveTriangular(a: MatrixLike, b: ArrayLike<number>, options?: TriangularOptions): Float64Array;
/** Solves T·X = B, a column of X for each column of B. */
export function solveTriangular(a: MatrixLike, b: MatrixLike, options?: TriangularOptions): Matrix;
export function solveTriangular(
  a: MatrixLike,
  b: ArrayLike<number> | MatrixLike,
  options: TriangularOptions = {},
): Float64Array | Matrix {
  const caller = "solveTriangular";
  checkOptions(caller, options, ["lower", "transpose", "unitDiagonal"]);
  const triangle = asSquare(caller, a);
  const { lower = isLowerTriangle(triangle), transpose = false, unitDiagonal = false } = options;
  checkBoolean(caller, "lower", lower);
  checkBoolean(caller, "transpose", transpose);
  checkBoolean(caller, "unitDiagonal", unitDiagonal);
  const x = asRightHandSides(caller, triangle, b).clone();
  const zero = unitDiagonal ? -1 : triangle.diagonal().indexOf(0);
  if (zero >= 0) throw new SingularMatrixError(`${caller}: a is singular: it is zero at row ${zero}, column ${zero}`);

  const uplo = lower ? "L" : "U";
  const trans = transpose ? "T" : "N";
  const diag = unitDiagonal ? "U" : "N";
  substitute(uplo, trans, diag, triangle, x);
  return shapedLike(caller, b, x);
}
