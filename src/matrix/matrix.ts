import { copyBlock, transposeInto } from "../backend/mod.ts";
import {
  ArgumentError,
  asVector,
  badArgument,
  checkChoice,
  checkFits,
  checkFunction,
  checkInteger,
  checkLength,
  checkNumber,
  checkOptions,
  flattenRows,
  isArrayLike,
  MAX_ELEMENTS,
  MAX_ITEMS,
  Random,
} from "../core/mod.ts";
import { deviations } from "./_deviations.ts";
import { applyFunction, checkBroadcast, combine, combineInCopy } from "./_elementwise.ts";
import { formatHtml, formatText } from "./_format.ts";
import { firstPlaces, runningSums } from "./_scans.ts";
import { stack } from "./_stacking.ts";
import type { ElementFunction, Operation } from "./_tile_kernels.ts";
import { allocateResult } from "./allocation.ts";
import { type Axis, checkAttached, checkElementwiseOutput, type Grid, rowOf, shapeOf } from "./grid.ts";
import { averageLines, reduceLines, type Reduction } from "./reductions.ts";

/** A table of numbers: a `Matrix` or an array of equally long rows. */
export type MatrixLike = Matrix | readonly ArrayLike<number>[];

/**
 * A dense matrix of doubles, stored row by row. Only `set`, or passing it as `out`, changes it.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { Matrix } from "@sauro/sci/linalg";
 * const a = Matrix.from([[1, 2], [3, 6]]);
 * assert.deepEqual(a.sub(a.mean(0)).toArray(), [[-1, -2], [1, 2]]);
 * ```
 */
export class Matrix {
  /** The number of rows. */
  readonly rows: number;
  /** The number of columns. */
  readonly cols: number;
  /** The elements: (i, j) is `data[i * cols + j]`. */
  readonly data: Float64Array;

  /** A matrix of zeros, or over row-major `data`. A `Float64Array` is shared with the matrix; other arrays are copied. */
  constructor(rows: number, cols: number, data?: ArrayLike<number>) {
    checkInteger("Matrix", "rows", rows, 0, MAX_ELEMENTS);
    checkInteger("Matrix", "cols", cols, 0, MAX_ELEMENTS);
    if (rows * cols > MAX_ELEMENTS) checkFits("Matrix", `a ${rows}×${cols} matrix`, rows * cols);
    this.rows = rows;
    this.cols = cols;
    this.data = data === undefined ? allocateResult("Matrix", rows * cols) : asVector("Matrix", "data", data);
    checkLength("Matrix", "data", this.data, rows * cols);
  }

  /** A copy of an array of rows, or of another matrix. */
  static from(rows: MatrixLike): Matrix {
    return rows instanceof Matrix ? rows.clone() : Matrix.#fromRows("Matrix.from", "rows", rows);
  }

  static #fromRows(caller: string, name: string, table: readonly ArrayLike<number>[]): Matrix {
    const { rows, cols, data } = flattenRows(caller, name, table);
    return new Matrix(rows, cols, data);
  }

  /** The matrix with these columns. */
  static fromColumns(columns: readonly ArrayLike<number>[]): Matrix {
    return Matrix.#fromRows("Matrix.fromColumns", "the transpose", columns).transpose();
  }

  /** The matrix whose element (i, j) is `element(i, j)`. */
  static generate(rows: number, cols: number, element: (row: number, col: number) => number): Matrix {
    checkFunction("Matrix.generate", "element", element);
    return new Matrix(rows, cols).map((_, i, j) => element(i, j));
  }

  /** The n×n identity. */
  static identity(n: number): Matrix {
    const result = new Matrix(n, n);
    for (let i = 0; i < n; i++) result.data[i * (n + 1)] = 1;
    return result;
  }

  /** The square matrix with these values on its diagonal. */
  static diagonal(values: ArrayLike<number>): Matrix {
    const vector = asVector("Matrix.diagonal", "values", values);
    const result = new Matrix(vector.length, vector.length);
    vector.forEach((value, i) => result.data[i * (vector.length + 1)] = value);
    return result;
  }

  /** Random elements, uniform on [0, 1) or standard normal. The same `seed` (default 0) gives the same matrix. */
  static random(
    rows: number,
    cols: number,
    options: { seed?: number; distribution?: "uniform" | "normal" } = {},
  ): Matrix {
    checkOptions("Matrix.random", options, ["seed", "distribution"]);
    const { seed = 0, distribution = "uniform" } = options;
    checkChoice("Matrix.random", "distribution", distribution, ["uniform", "normal"]);
    const random = new Random("Matrix.random", seed);
    const result = new Matrix(rows, cols);
    const { data } = result;
    for (let p = 0; p < data.length; p++) data[p] = distribution === "uniform" ? random.uniform() : random.normal();
    return result;
  }

  /** The tables side by side. */
  static hstack(...tables: MatrixLike[]): Matrix {
    return Matrix.#stack("Matrix.hstack", tables, "rows");
  }

  /** The tables one below another. */
  static vstack(...tables: MatrixLike[]): Matrix {
    return Matrix.#stack("Matrix.vstack", tables, "cols");
  }

  static #stack(caller: string, tables: MatrixLike[], shared: "rows" | "cols"): Matrix {
    const parts = tables.map((table, k) =>
      table instanceof Matrix ? table : Matrix.#fromRows(caller, `table ${k}`, table)
    );
    const { rows, cols, data } = stack(caller, parts, shared);
    return new Matrix(rows, cols, data);
  }

  /** The element at a 0-based position. */
  get(row: number, col: number): number {
    return this.data[this.#index("Matrix.get", row, col)];
  }

  /** Changes one element. */
  set(row: number, col: number, value: number): void {
    checkNumber("Matrix.set", "value", value);
    this.data[this.#index("Matrix.set", row, col)] = value;
  }

  #index(caller: string, row: number, col: number): number {
    checkInteger(caller, "row", row, 0, this.rows - 1);
    checkInteger(caller, "col", col, 0, this.cols - 1);
    return row * this.cols + col;
  }

  /** A copy of one row. */
  row(index: number): Float64Array {
    checkInteger("Matrix.row", "index", index, 0, this.rows - 1);
    return this.data.slice(index * this.cols, (index + 1) * this.cols);
  }

  /** A copy of one column. */
  column(index: number): Float64Array {
    checkInteger("Matrix.column", "index", index, 0, this.cols - 1);
    return new Float64Array(this.rows).map((_, i) => this.data[i * this.cols + index]);
  }

  /** A copy of the main diagonal. */
  diagonal(): Float64Array {
    return new Float64Array(Math.min(this.rows, this.cols)).map((_, i) => this.data[i * (this.cols + 1)]);
  }

  /** A copy of a block. Ends are exclusive, and default to the matrix's own. */
  slice(rowStart: number = 0, rowEnd: number = this.rows, colStart: number = 0, colEnd: number = this.cols): Matrix {
    checkInteger("Matrix.slice", "rowStart", rowStart, 0, this.rows);
    checkInteger("Matrix.slice", "rowEnd", rowEnd, rowStart, this.rows);
    checkInteger("Matrix.slice", "colStart", colStart, 0, this.cols);
    checkInteger("Matrix.slice", "colEnd", colEnd, colStart, this.cols);
    const result = new Matrix(rowEnd - rowStart, colEnd - colStart);
    const corner = rowStart * this.cols + colStart;
    copyBlock(result.rows, result.cols, this.data, corner, this.cols, result.data, 0, result.cols);
    return result;
  }

  /** The listed rows, in the order given. */
  selectRows(indices: ArrayLike<number>): Matrix {
    const chosen = Matrix.#indices("Matrix.selectRows", indices, this.rows);
    const { cols, data } = this;
    const result = new Matrix(chosen.length, cols);
    chosen.forEach((i, k) => result.data.set(data.subarray(i * cols, (i + 1) * cols), k * cols));
    return result;
  }

  /** The listed columns, in the order given. */
  selectColumns(indices: ArrayLike<number>): Matrix {
    const chosen = Matrix.#indices("Matrix.selectColumns", indices, this.cols);
    const result = new Matrix(this.rows, chosen.length);
    for (let i = 0, p = 0; i < this.rows; i++) {
      for (let k = 0; k < chosen.length; k++) result.data[p++] = this.data[i * this.cols + chosen[k]];
    }
    return result;
  }

  static #indices(caller: string, indices: ArrayLike<number>, count: number): Int32Array {
    const values = asVector(caller, "indices", indices);
    for (const index of values) checkInteger(caller, "each index", index, 0, count - 1);
    return new Int32Array(values);
  }

  /** An independent copy. */
  clone(): Matrix {
    checkAttached("Matrix.clone", "this matrix", this);
    const result = new Matrix(this.rows, this.cols);
    result.data.set(this.data);
    return result;
  }

  /** The transpose. */
  transpose(): Matrix {
    const result = new Matrix(this.cols, this.rows);
    transposeInto(this.rows, this.cols, this.data, 0, this.cols, result.data, 0, this.rows);
    return result;
  }

  /** The matrix of `transform(value, row, col)`. */
  map(transform: (value: number, row: number, col: number) => number): Matrix {
    checkFunction("Matrix.map", "transform", transform);
    const result = new Matrix(this.rows, this.cols);
    for (let i = 0, p = 0; i < this.rows; i++) {
      for (let j = 0; j < this.cols; j++, p++) {
        const value = transform(this.data[p], i, j);
        if (typeof value !== "number") {
          throw badArgument("Matrix", `the value for row ${i}, column ${j}`, "a number", value);
        }
        result.data[p] = value;
      }
    }
    return result;
  }

  /**
   * The elementwise sum. As in NumPy, `other` may be a number, a vector or a single row (repeated for every row), a single
   * column (repeated for every column), or a table of the same shape.
   */
  add(other: number | ArrayLike<number> | MatrixLike): Matrix;
  /** Writes the sum into `out`, which may be either operand, and returns it. */
  add(other: number | ArrayLike<number> | MatrixLike, out: Matrix | undefined): Matrix;
  add(other: number | ArrayLike<number> | MatrixLike, out?: Matrix): Matrix {
    return this.#combine("add", other, out);
  }

  /** The elementwise difference; `other` is as for {@linkcode Matrix.add}. */
  sub(other: number | ArrayLike<number> | MatrixLike): Matrix;
  /** Writes the difference into `out`, which may be either operand, and returns it. */
  sub(other: number | ArrayLike<number> | MatrixLike, out: Matrix | undefined): Matrix;
  sub(other: number | ArrayLike<number> | MatrixLike, out?: Matrix): Matrix {
    return this.#combine("sub", other, out);
  }

  /** The elementwise product; `other` is as for {@linkcode Matrix.add}. The matrix product is `matmul`. */
  mul(other: number | ArrayLike<number> | MatrixLike): Matrix;
  /** Writes the product into `out`, which may be either operand, and returns it. */
  mul(other: number | ArrayLike<number> | MatrixLike, out: Matrix | undefined): Matrix;
  mul(other: number | ArrayLike<number> | MatrixLike, out?: Matrix): Matrix {
    return this.#combine("mul", other, out);
  }

  /** The elementwise quotient; `other` is as for {@linkcode Matrix.add}. */
  div(other: number | ArrayLike<number> | MatrixLike): Matrix;
  /** Writes the quotient into `out`, which may be either operand, and returns it. */
  div(other: number | ArrayLike<number> | MatrixLike, out: Matrix | undefined): Matrix;
  div(other: number | ArrayLike<number> | MatrixLike, out?: Matrix): Matrix {
    return this.#combine("div", other, out);
  }

  #combine(operation: Operation, other: number | ArrayLike<number> | MatrixLike, out: Matrix | undefined): Matrix {
    const caller = `Matrix.${operation}`;
    const operand = Matrix.#operand(caller, other);
    checkBroadcast(caller, this, operand);
    const sum = out === undefined ? combineInCopy(operation, this, operand) : undefined;
    if (sum) return new Matrix(this.rows, this.cols, sum);
    const result = this.#output(caller, out, [this, operand]);
    combine(caller, operation, this, operand, result.data);
    return result;
  }

  static #operand(caller: string, other: number | ArrayLike<number> | MatrixLike): Grid {
    if (typeof other === "number") return rowOf(Float64Array.of(other));
    if (other instanceof Float64Array) return rowOf(other);
    if (other instanceof Matrix) {
      checkAttached(caller, "other", other);
      return other;
    }
    const isVector = isArrayLike(other) && !isArrayLike(other[0]);
    return flattenRows(caller, "other", (isVector ? [other] : other) as ArrayLike<number>[]);
  }

  /** The matrix that takes an elementwise result. */
  #output(caller: string, out: Matrix | undefined, operands: readonly Grid[]): Matrix {
    checkAttached(caller, "this matrix", this);
    if (out === undefined) return new Matrix(this.rows, this.cols);
    if (!(out instanceof Matrix)) throw badArgument(caller, "out", "a Matrix", out);
    checkElementwiseOutput(caller, out, operands);
    return out;
  }

  /** eˣ of each element, within 1 ulp, in `out` if that is given. The matrix exponential is `expm`. */
  exp(out?: Matrix): Matrix {
    return this.#apply("exp", out);
  }

  /** The natural logarithm of each element, within 1 ulp, in `out` if that is given. It is NaN below 0. */
  log(out?: Matrix): Matrix {
    return this.#apply("log", out);
  }

  /** The square root of each element, in `out` if that is given. It is NaN below 0. */
  sqrt(out?: Matrix): Matrix {
    return this.#apply("sqrt", out);
  }

  /** The magnitude of each element, in `out` if that is given. */
  abs(out?: Matrix): Matrix {
    return this.#apply("abs", out);
  }

  #apply(f: ElementFunction, out: Matrix | undefined): Matrix {
    const caller = `Matrix.${f}`;
    const result = this.#output(caller, out, [this]);
    applyFunction(caller, f, this.data, result.data);
    return result;
  }

  /** The sum of the diagonal. */
  trace(): number {
    return this.diagonal().reduce((sum, value) => sum + value, 0);
  }

  /** The sum of all elements. */
  sum(): number;
  /** The sum of each column (axis 0) or row (axis 1). */
  sum(axis: Axis): Float64Array;
  sum(axis?: Axis): number | Float64Array {
    return this.#reduce("Matrix.sum", "sum", axis);
  }

  /** The mean of all elements; NaN when there are none. */
  mean(): number;
  /** The mean of each column (axis 0) or row (axis 1). */
  mean(axis: Axis): Float64Array;
  mean(axis?: Axis): number | Float64Array {
    const values = averageLines("Matrix.mean", this.#lines("Matrix.mean", axis), axis ?? 1);
    return axis === undefined ? values[0] : values;
  }

  /** The standard deviation of all elements, which divides by their number, as NumPy's does; NaN when there are none. */
  std(): number;
  /** The standard deviation of each column (axis 0) or row (axis 1). */
  std(axis: Axis): Float64Array;
  std(axis?: Axis): number | Float64Array {
    const values = deviations("Matrix.std", this.#lines("Matrix.std", axis), axis ?? 1);
    return axis === undefined ? values[0] : values;
  }

  /** The smallest element: NaN if any is NaN, and Infinity when there are none. */
  min(): number;
  /** The smallest element of each column (axis 0) or row (axis 1). */
  min(axis: Axis): Float64Array;
  min(axis?: Axis): number | Float64Array {
    return this.#reduce("Matrix.min", "min", axis);
  }

  /** The largest element: NaN if any is NaN, and −Infinity when there are none. */
  max(): number;
  /** The largest element of each column (axis 0) or row (axis 1). */
  max(axis: Axis): Float64Array;
  max(axis?: Axis): number | Float64Array {
    return this.#reduce("Matrix.max", "max", axis);
  }

  /** The index in `data` of the first smallest element, or of the first NaN. */
  argMin(): number;
  /** The row of each column's smallest element (axis 0), or the column of each row's (axis 1). */
  argMin(axis: Axis): Int32Array;
  argMin(axis?: Axis): number | Int32Array {
    return this.#locate("Matrix.argMin", "min", axis);
  }

  /** The index in `data` of the first largest element, or of the first NaN. */
  argMax(): number;
  /** The row of each column's largest element (axis 0), or the column of each row's (axis 1). */
  argMax(axis: Axis): Int32Array;
  argMax(axis?: Axis): number | Int32Array {
    return this.#locate("Matrix.argMax", "max", axis);
  }

  /** The running sums of all elements, taken row by row. */
  cumSum(): Float64Array;
  /** The running sums down each column (axis 0) or along each row (axis 1). */
  cumSum(axis: Axis): Matrix;
  cumSum(axis?: Axis): Float64Array | Matrix {
    const lines = this.#lines("Matrix.cumSum", axis);
    const result = new Matrix(this.rows, this.cols);
    runningSums(lines, axis ?? 1, result.data);
    return axis === undefined ? result.data : result;
  }

  /** What a method works along: this matrix, or without an axis one row of all its elements. */
  #lines(caller: string, axis: Axis | undefined): Grid {
    checkAttached(caller, "this matrix", this);
    if (axis === undefined) return rowOf(this.data);
    checkChoice(caller, "axis", axis, [0, 1]);
    return this;
  }

  #reduce(caller: string, reduction: Reduction, axis: Axis | undefined): number | Float64Array {
    const values = reduceLines(caller, reduction, this.#lines(caller, axis), axis ?? 1);
    return axis === undefined ? values[0] : values;
  }

  #locate(caller: string, extreme: "min" | "max", axis: Axis | undefined): number | Int32Array {
    const lines = this.#lines(caller, axis);
    if ((axis === 0 ? lines.rows : lines.cols) === 0) {
      throw new ArgumentError(`${caller}: there is no element to choose, because this matrix is ${shapeOf(this)}`);
    }
    const places = firstPlaces(lines, axis ?? 1, reduceLines(caller, extreme, lines, axis ?? 1));
    return axis === undefined ? places[0] : places;
  }

  /** The rows as plain arrays. */
  toArray(): number[][] {
    checkFits("Matrix.toArray", "a list of the rows", this.rows, MAX_ITEMS);
    checkFits("Matrix.toArray", "a plain copy", this.data.length, 4 * MAX_ITEMS);
    return Array.from(
      { length: this.rows },
      (_, i) => Array.from(this.data.subarray(i * this.cols, (i + 1) * this.cols)),
    );
  }

  /** The rows as plain arrays, which `Matrix.from` reads back. JSON has no NaN or Infinity; `.npy` files do. */
  toJSON(): number[][] {
    return this.toArray();
  }

  /** Aligned columns with six significant digits, leaving out the middle of a large matrix. `console.log` shows this. */
  toString(): string {
    return formatText(this);
  }
}

// The hooks of `console.log` and of Jupyter. They are attached here because JSR's type generator rejects computed names.
Object.defineProperties(Matrix.prototype, {
  [Symbol.for("nodejs.util.inspect.custom")]: { value: Matrix.prototype.toString },
  [Symbol.for("Jupyter.display")]: {
    value(this: Matrix): Record<string, string> {
      return { "text/plain": formatText(this), "text/html": formatHtml(this) };
    },
  },
});
