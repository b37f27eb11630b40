import { ArgumentError, asFiniteVector, DimensionError, findNonFinite, isArrayLike } from "../core/mod.ts";
import { asFiniteMatrix, Matrix, type MatrixLike, shapeOf } from "../matrix/mod.ts";

/** Whether an operand that may be either is a vector, not a table. */
export function isVector(operand: ArrayLike<number> | MatrixLike): operand is ArrayLike<number> {
  return operand instanceof Float64Array || (isArrayLike(operand) && !isArrayLike(operand[0]));
}

/** Validates the right-hand sides of a system with matrix a. A vector becomes one column. */
export function asRightHandSides(caller: string, a: Matrix, b: ArrayLike<number> | MatrixLike): Matrix {
  const sides = isVector(b) ? new Matrix(b.length, 1, asFiniteVector(caller, "b", b)) : asFiniteMatrix(caller, "b", b);
  if (sides.rows !== a.rows) throw new DimensionError(`${caller}: b has ${sides.rows} rows, but a is ${shapeOf(a)}`);
  return sides;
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
