// What the solvers require of a matrix.

import { ArgumentError, asFiniteVector, badArgument, DimensionError, findNonFinite } from "../core/mod.ts";
import { asFiniteMatrix, Matrix, type MatrixLike } from "../matrix/mod.ts";
import { isVector } from "../linear_systems/mod.ts";
import { type Compressed, diagonalOf } from "./_compressed.ts";
import { checkStructure } from "./_structure.ts";
import { SparseMatrix } from "./sparse_matrix.ts";

/** Mirror images may differ by this much, relative to themselves or to their diagonal entries, as rounding makes them. */
const SYMMETRY_TOLERANCE = 1e-12;

/** Requires a square, finite sparse matrix. Its rows are checked again, since their arrays are open to change. */
export function checkSquare(caller: string, name: string, a: unknown): asserts a is SparseMatrix {
  if (!(a instanceof SparseMatrix)) throw badArgument(caller, name, "a SparseMatrix (see SparseMatrix.fromDense)", a);
  if (a.rows !== a.cols) throw new DimensionError(`${caller}: ${name} must be square, but is ${a.rows}×${a.cols}`);
  checkStructure(caller, a);
  const place = findNonFinite(a.values);
  if (place < 0) return;
  const position = `row ${a.rowStarts.findIndex((start) => start > place) - 1}, column ${a.columnIndices[place]}`;
  throw new ArgumentError(`${caller}: ${name} must be finite, but has ${a.values[place]} at ${position}`);
}

/** The first position at which a square matrix differs from its transpose by more than rounding. */
export function findAsymmetry(a: Compressed): [row: number, col: number] | undefined {
  const { rows, rowStarts, columnIndices, values } = a;
  const roots = diagonalOf(a).map((value) => Math.sqrt(Math.abs(value)));
  // Rows are met in order, so the search for a mirror image in each row only moves forward.
  const cursors = rowStarts.slice(0, rows);
  for (let i = 0; i < rows; i++) {
    for (let p = rowStarts[i]; p < rowStarts[i + 1]; p++) {
      const j = columnIndices[p];
      const end = rowStarts[j + 1];
      let q = cursors[j];
      while (q < end && columnIndices[q] < i) q++;
      cursors[j] = q;
      const mirror = q < end && columnIndices[q] === i ? values[q] : 0;
      if (mirror === values[p]) continue;
      const size = Math.max(Math.abs(mirror), roots[i] * roots[j]);
      if (Math.abs(values[p] - mirror) > SYMMETRY_TOLERANCE * size) return [i, j];
    }
  }
  return undefined;
}

/** Requires a square matrix to be symmetric, to rounding. */
export function checkSymmetric(caller: string, name: string, a: SparseMatrix): void {
  const position = findAsymmetry(a);
  if (!position) return;
  const [i, j] = position;
  throw new ArgumentError(
    `${caller}: ${name} must be symmetric, with both triangles stored, but has ${a.get(i, j)} at row ${i}, ` +
      `column ${j} and ${a.get(j, i)} at row ${j}, column ${i}`,
  );
}

/** Validates the right-hand sides of a system of order n. A vector becomes one column. */
export function asSides(caller: string, n: number, b: ArrayLike<number> | MatrixLike): Matrix {
  const sides = isVector(b) ? new Matrix(b.length, 1, asFiniteVector(caller, "b", b)) : asFiniteMatrix(caller, "b", b);
  if (sides.rows !== n) throw new DimensionError(`${caller}: b has ${sides.rows} rows, but a is ${n}×${n}`);
  return sides;
}
