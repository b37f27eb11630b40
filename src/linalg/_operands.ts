import type { Workspace } from "../backend/mod.ts";
import { checkBoolean, checkOptions, ConvergenceError, DimensionError } from "../core/mod.ts";
import { asFiniteMatrix, Matrix, type MatrixLike, shapeOf } from "../matrix/mod.ts";

/** Returns the matrix if it is square. */
export function requireSquare(caller: string, a: Matrix): Matrix {
  if (a.rows !== a.cols) throw new DimensionError(`${caller}: a must be square, but is ${shapeOf(a)}`);
  return a;
}

/** Requires a finite square matrix. */
export function asSquare(caller: string, table: MatrixLike): Matrix {
  return requireSquare(caller, asFiniteMatrix(caller, "a", table));
}

/** Validates the options of an eigensolver, and returns whether they ask for vectors. */
export function wantsVectors(caller: string, options: { vectors?: boolean }): boolean {
  checkOptions(caller, options, ["vectors"]);
  const { vectors = true } = options;
  checkBoolean(caller, "vectors", vectors);
  return vectors;
}

/** Turns the failure code of an iteration into an error. */
export function checkConverged(caller: string, info: number): void {
  if (info !== 0) throw new ConvergenceError(`${caller}: the iteration did not converge`);
}

/** A copy of an m×n matrix in the workspace. */
export function takeMatrix(ws: Workspace, m: number, n: number, a: number, lda: number): Matrix {
  const result = new Matrix(m, n);
  ws.store(m, n, a, lda, result.data, n);
  return result;
}

/** Zeroes everything below the diagonal, and returns the matrix. */
export function keepUpper(a: Matrix): Matrix {
  for (let i = 1; i < a.rows; i++) a.data.fill(0, i * a.cols, i * a.cols + Math.min(i, a.cols));
  return a;
}

/** Zeroes everything above the diagonal, and returns the matrix. */
export function keepLower(a: Matrix): Matrix {
  for (let i = 0; i < a.rows; i++) a.data.fill(0, i * a.cols + i + 1, (i + 1) * a.cols);
  return a;
}
