import { ArgumentError, findNonFinite, flattenRows } from "../core/mod.ts";
import { checkAttached } from "./grid.ts";
import { Matrix, type MatrixLike } from "./matrix.ts";

/** A validated matrix for reading only: it may be the user's own. */
export function asMatrix(caller: string, name: string, table: MatrixLike): Matrix {
  if (!(table instanceof Matrix)) {
    const { rows, cols, data } = flattenRows(caller, name, table);
    return new Matrix(rows, cols, data);
  }
  checkAttached(caller, name, table);
  return table;
}

/** Like {@linkcode asMatrix}, and refuses NaN and ±Infinity, naming the row and column. */
export function asFiniteMatrix(caller: string, name: string, table: MatrixLike): Matrix {
  const matrix = asMatrix(caller, name, table);
  const index = findNonFinite(matrix.data);
  if (index < 0) return matrix;
  const place = `row ${Math.floor(index / matrix.cols)}, column ${index % matrix.cols}`;
  throw new ArgumentError(`${caller}: ${name} must be finite, but has ${matrix.data[index]} at ${place}`);
}
