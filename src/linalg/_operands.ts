import { Block } from "../backend/mod.ts";
import { checkBoolean, checkOptions, ConvergenceError, DimensionError } from "../core/mod.ts";
import { asFiniteMatrix, Matrix, type MatrixLike, shapeOf } from "../matrix/mod.ts";

const STRIP = 64;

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

/** Turns the failure of an iteration into an error. */
export function checkConverged(caller: string, converged: boolean): void {
  if (!converged) throw new ConvergenceError(`${caller}: the iteration did not converge`);
}

/** A copy of a block. */
export function toMatrix(a: Block): Matrix {
  const result = new Matrix(a.rows, a.cols);
  Block.of(result).assign(a);
  return result;
}

/** A copy of a block's upper triangle. */
export function upperPart(a: Block): Matrix {
  const result = new Matrix(a.rows, a.cols);
  const upper = Block.of(result);
  if (a.rows <= STRIP) {
    upper.assign(a).keepUpper();
    return result;
  }
  // In strips of rows, so that only the strips' own corners are copied and then cleared.
  for (let first = 0; first < Math.min(a.rows, a.cols); first += STRIP) {
    const height = Math.min(STRIP, a.rows - first);
    upper.part(first, first, height, a.cols - first).assign(a.part(first, first, height, a.cols - first)).keepUpper();
  }
  return result;
}

/** A copy of a block's lower triangle. */
export function lowerPart(a: Block): Matrix {
  const result = toMatrix(a);
  Block.of(result).transposed.keepUpper();
  return result;
}
