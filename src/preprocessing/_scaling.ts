// The arithmetic and the checks that the three scalers share.

import { ArgumentError, badArgument, DimensionError, type SavedFields } from "../core/mod.ts";
import {
  asMatrix,
  columnBounds,
  isOnlyRounding,
  Matrix,
  type MatrixLike,
  shapeOf,
  standardiseRows,
} from "../matrix/mod.ts";
import { checkNotEmpty, checkWidth } from "./_fitting.ts";

/** The map z = (x − centre) / spread, with one pair for each column. */
export interface Scaling {
  centre: Float64Array;
  spread: Float64Array;
}

/** A validated table that is not empty. */
export function trainingMatrix(caller: string, x: MatrixLike): Matrix {
  const matrix = asMatrix(caller, "x", x);
  checkNotEmpty(caller, matrix.rows, matrix.cols);
  return matrix;
}

function infiniteElement(caller: string, { cols, data }: Matrix, index: number): ArgumentError {
  const place = `row ${Math.floor(index / cols)}, column ${index % cols}`;
  return new ArgumentError(`${caller}: x must hold finite numbers or NaN, but has ${data[index]} at ${place}`);
}

/** The error for a table in which `column` has an infinity, or nothing but NaN. */
export function unusableColumn(caller: string, matrix: Matrix, column: number): ArgumentError {
  const row = matrix.column(column).findIndex((value) => Math.abs(value) === Infinity);
  if (row >= 0) return infiniteElement(caller, matrix, row * matrix.cols + column);
  return new ArgumentError(`${caller}: column ${column} of x has no value but NaN`);
}

/** The distance from `low` up to `high`, or 0 if that is only rounding. */
export function spreadBetween(low: number, high: number): number {
  return isOnlyRounding(low, high) ? 0 : high - low;
}

/** The spreads to divide by: 1 in place of 0, so that a constant column maps to 0. */
export function usableSpread(caller: string, spread: Float64Array): Float64Array {
  const column = spread.indexOf(Infinity);
  if (column >= 0) throw new ArgumentError(`${caller}: the spread of column ${column} of x is too large for a double`);
  return spread.map((value) => value || 1);
}

/** Requires `out`, if it is given, to be a matrix of the result's shape. */
export function checkOutput(caller: string, out: Matrix | undefined, rows: number, cols: number): void {
  if (out === undefined) return;
  if (!(out instanceof Matrix)) throw badArgument(caller, "out", "a Matrix", out);
  if (asMatrix(caller, "out", out).rows !== rows || out.cols !== cols) {
    throw new DimensionError(`${caller}: out is ${shapeOf(out)}, but must be ${rows}×${cols}`);
  }
}

function refuseInfinity(caller: string, matrix: Matrix): void {
  const { min, max } = columnBounds(caller, matrix);
  if (!min.includes(-Infinity) && !max.includes(Infinity)) return;
  throw infiniteElement(caller, matrix, matrix.data.findIndex((value) => Math.abs(value) === Infinity));
}

/** Scales the row that starts at `row`. It stops at an infinite element and returns its index, or else −1. */
function scaleRowWithCare(x: Float64Array, z: Float64Array, row: number, { centre, spread }: Scaling): number {
  for (let j = 0; j < centre.length; j++) {
    const element = x[row + j];
    if (Math.abs(element) === Infinity) return row + j;
    const value = (element - centre[j]) / spread[j];
    // The difference may overflow where the quotient does not.
    z[row + j] = Math.abs(value) === Infinity ? (element / 2 - centre[j] / 2) / spread[j] * 2 : value;
  }
  return -1;
}

/** (x − centre) / spread, in `out` if that is given. NaN stays NaN. */
export function scale(caller: string, x: MatrixLike, scaling: Scaling, out?: Matrix): Matrix {
  const matrix = asMatrix(caller, "x", x);
  const { rows, data } = matrix;
  const cols = scaling.centre.length;
  checkWidth(caller, matrix, cols);
  checkOutput(caller, out, rows, cols);
  // A call that fails must leave `out` as it was.
  if (out) refuseInfinity(caller, matrix);
  const result = out ?? new Matrix(rows, cols);
  const rowsDone = standardiseRows(caller, matrix, scaling, result.data);
  for (let i = rowsDone; i < rows; i++) {
    const bad = scaleRowWithCare(data, result.data, i * cols, scaling);
    if (bad >= 0) throw infiniteElement(caller, matrix, bad);
  }
  return result;
}

/** x · spread + centre. NaN stays NaN. */
export function unscale(caller: string, x: MatrixLike, { centre, spread }: Scaling): Matrix {
  const matrix = asMatrix(caller, "x", x);
  const { data } = matrix;
  const cols = centre.length;
  checkWidth(caller, matrix, cols);
  const result = new Matrix(matrix.rows, cols);
  for (let p = 0; p < data.length;) {
    for (let j = 0; j < cols; j++, p++) {
      if (Math.abs(data[p]) === Infinity) throw infiniteElement(caller, matrix, p);
      const value = data[p] * spread[j] + centre[j];
      result.data[p] = Math.abs(value) === Infinity ? (data[p] / 2 * spread[j] + centre[j] / 2) * 2 : value;
    }
  }
  return result;
}

/** A saved vector with a finite number for each of at least one feature. */
export function loadCentre(saved: SavedFields, key: string): Float64Array {
  const centre = saved.finiteNumbers(key);
  if (centre.length === 0) throw saved.invalid(`${key}.length`, "at least 1", 0);
  return centre;
}

/** A saved scaling, whose two vectors have these keys. */
export function loadScaling(saved: SavedFields, centreKey: string, spreadKey: string): Scaling {
  const centre = loadCentre(saved, centreKey);
  const spread = saved.finiteNumbers(spreadKey, centre.length);
  const bad = spread.findIndex((value) => value <= 0);
  if (bad >= 0) throw saved.invalid(`${spreadKey}[${bad}]`, "positive", spread[bad]);
  return { centre, spread };
}
