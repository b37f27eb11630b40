import { Block } from "../backend/mod.ts";
import { SingularMatrixError } from "../core/mod.ts";
import { solveIfPlainlyRegular, solveIfRegular } from "../dense/mod.ts";
import { asFiniteMatrix, asMatrix, Matrix, type MatrixLike } from "../matrix/mod.ts";
import { asRightHandSides, checkRepresentable, shapedLike } from "../linear_systems/mod.ts";
import { requireSquare } from "./_operands.ts";

/** A⁻¹·B, or A⁻¹ without B. A need not be known to be finite: only a matrix that is not plainly regular is searched. */
function solveRegular(caller: string, a: Matrix, b?: Matrix): Matrix {
  const x = new Matrix(a.rows, b?.cols ?? a.rows);
  const solution = Block.of(x);
  if (a.rows === 0 || solveIfPlainlyRegular(caller, Block.of(a), b && Block.of(b), solution)) return x;
  asFiniteMatrix(caller, "a", a);
  if (b) solution.assign(Block.of(b));
  else solution.setIdentity();
  if (solveIfRegular(caller, Block.of(a), solution)) return x;
  throw new SingularMatrixError(
    `${caller}: a is singular to working precision, in any units of its rows and columns; lstsq and pinv accept such a matrix`,
  );
}

/**
 * Solves A·x = b for a square A, by LU with partial pivoting.
 *
 * @throws {SingularMatrixError} when A is singular, exactly or to working precision, however its rows and columns are scaled.
 */
export function solve(a: MatrixLike, b: ArrayLike<number>): Float64Array;
/** Solves A·X = B, a column of X for each column of B. */
export function solve(a: MatrixLike, b: MatrixLike): Matrix;
export function solve(a: MatrixLike, b: ArrayLike<number> | MatrixLike): Float64Array | Matrix {
  const matrix = requireSquare("solve", asMatrix("solve", "a", a));
  const sides = asRightHandSides("solve", matrix, b);
  return shapedLike("solve", b, solveRegular("solve", matrix, sides));
}

/**
 * The inverse of a square matrix. To solve a system, {@linkcode solve} is quicker and more accurate.
 *
 * @throws {SingularMatrixError} as {@linkcode solve} does.
 */
export function inv(a: MatrixLike): Matrix {
  const inverse = solveRegular("inv", requireSquare("inv", asMatrix("inv", "a", a)));
  checkRepresentable("inv", inverse.data);
  return inverse;
}
