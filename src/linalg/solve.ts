import { footprint, leading, withWorkspace } from "../backend/mod.ts";
import { getri, getrs } from "../dense/mod.ts";
import { Matrix, type MatrixLike } from "../matrix/mod.ts";
import { asRightHandSides, checkRepresentable, shapedLike } from "../systems/mod.ts";
import { asSquare, takeMatrix } from "./_operands.ts";
import { factorRegular, scaleRows } from "./_regular_lu.ts";

/**
 * Solves A·x = b for a square A, by LU with partial pivoting.
 *
 * @throws {SingularMatrixError} when A is singular, exactly or to working precision, however its rows and columns are scaled.
 */
export function solve(a: MatrixLike, b: ArrayLike<number>): Float64Array;
/** Solves A·X = B, a column of X for each column of B. */
export function solve(a: MatrixLike, b: MatrixLike): Matrix;
export function solve(a: MatrixLike, b: ArrayLike<number> | MatrixLike): Float64Array | Matrix {
  const matrix = asSquare("solve", a), sides = asRightHandSides("solve", matrix, b);
  const n = matrix.rows, count = sides.cols, ld = leading(n);
  const solution = withWorkspace("solve", n * n * (n + 2 * count), footprint(n, n + count + 2), (ws) => {
    const { lu, pivots, scales } = factorRegular("solve", ws, matrix), x = ws.load(n, count, sides.data, count);
    if (scales) scaleRows(ws.heap, count, x, ld, scales.rows);
    getrs(ws, true, n, count, lu, ld, pivots, x, ld);
    if (scales) scaleRows(ws.heap, count, x, ld, scales.columns);
    return takeMatrix(ws, n, count, x, ld);
  });
  return shapedLike("solve", b, solution);
}

/**
 * The inverse of a square matrix. To solve a system, {@linkcode solve} is quicker and more accurate.
 *
 * @throws {SingularMatrixError} as {@linkcode solve} does.
 */
export function inv(a: MatrixLike): Matrix {
  const matrix = asSquare("inv", a), n = matrix.rows, ld = leading(n);
  const inverse = new Matrix(n, n);
  withWorkspace("inv", 2 * n ** 3, footprint(n, 2 * n + 2), (ws) => {
    const { lu, pivots, scales } = factorRegular("inv", ws, matrix), transposed = ws.alloc(ld * n);
    getri(ws, n, lu, ld, pivots, transposed, ld);
    if (scales) {
      scaleRows(ws.heap, n, transposed, ld, scales.rows);
      scales.columns.forEach((scale, j) => ws.scal(n, scale, transposed + j * ld));
    }
    ws.storeTransposed(n, n, transposed, ld, inverse.data, n);
  });
  checkRepresentable("inv", inverse.data);
  return inverse;
}
