import type { Workspace } from "../backend/mod.ts";
import {
  ArgumentError,
  asFiniteVector,
  checkBoolean,
  checkOptions,
  ConvergenceError,
  DimensionError,
  findNonFinite,
  isArrayLike,
} from "../core/mod.ts";
import { asFiniteMatrix, Matrix, type MatrixLike, shapeOf } from "../matrix/mod.ts";

/** Whether an operand that may be either is a vector, not a table. */
export function isVector(operand: ArrayLike<number> | MatrixLike): operand is ArrayLike<number> {
  return operand instanceof Float64Array || (isArrayLike(operand) && !isArrayLike(operand[0]));
}

/** Requires a finite square matrix. */
export function asSquare(caller: string, table: MatrixLike): Matrix {
  const a = asFiniteMatrix(caller, "a", table);
  if (a.rows !== a.cols) throw new DimensionError(`${caller}: a must be square, but is ${shapeOf(a)}`);
  return a;
}

/** Validates the right-hand sides of a system with matrix a. A vector becomes one column. */
export function asRightHandSides(caller: string, a: Matrix, b: ArrayLike<number> | MatrixLike): Matrix {
  const sides = isVector(b) ? new Matrix(b.length, 1, asFiniteVector(caller, "b", b)) : asFiniteMatrix(caller, "b", b);
  if (sides.rows !== a.rows) throw new DimensionError(`${caller}: b has ${sides.rows} rows, but a is ${shapeOf(a)}`);
  return sides;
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

/** Refuses a result that overflowed although its inputs were finite. */
export function checkRepresentable(caller: string, result: Float64Array): void {
  if (findNonFinite(result) >= 0) {
    throw new ArgumentError(`${caller}: the result overflows double precision; rescale the input`);
  }
}

/** The solution x, as a vector if b was one. */
export function shapedLike(caller: string, b: ArrayLike<number> | MatrixLike, x: Matrix): Float64Array | Matrix {
  checkRepresentable(caller, x.data);
  return isVector(b) ? x.data : x;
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
