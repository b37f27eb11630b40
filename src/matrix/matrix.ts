import { prepareFresh, transposeInto } from "../backend/mod.ts";
import {
  allocate,
  asVector,
  badArgument,
  checkChoice,
  checkFits,
  checkFunction,
  checkInteger,
  checkLength,
  checkNumber,
  checkOptions,
  DimensionError,
  flattenRows,
  isArrayLike,
  MAX_ELEMENTS,
  MAX_ITEMS,
  Random,
} from "../core/mod.ts";
import { combine, type Operation, reduce, type Reduction } from "./_elementwise.ts";
import { formatMatrix } from "./_format.ts";

/** A table of numbers: a `Matrix` or an array of equally long rows. */
export type MatrixLike = Matrix | readonly ArrayLike<number>[];

/** The axis that a reduction removes, as in NumPy: 0 gives a value per column, 1 a value per row. */
export type Axis = 0 | 1;

/**
 * A dense matrix of doubles, stored row by row. Only `set` changes it; every other method returns a new object.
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
    this.data = data === undefined ? prepareFresh(allocate("Matrix", rows * cols)) : asVector("Matrix", "data", data);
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
    const result = new Matrix(rows, cols), { data } = result;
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
    const size = parts[0]?.[shared] ?? 0;
    const total = parts.reduce((sum, part) => sum + (shared === "rows" ? part.cols : part.rows), 0);
    const result = shared === "rows" ? new Matrix(size, total) : new Matrix(total, size);
    let start = 0;
    parts.forEach(({ rows, cols, data }, k) => {
      if (parts[k][shared] !== size) {
        throw new DimensionError(
          `${caller}: table ${k} is ${rows}×${cols}, but table 0 is ${parts[0].rows}×${parts[0].cols}`,
        );
      }
      for (let i = 0; i < rows; i++) {
        for (let j = 0; j < cols; j++) result.data[start + i * result.cols + j] = data[i * cols + j];
      }
      start += shared === "rows" ? cols : data.length;
    });
    return result;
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
    for (let i = rowStart, p = 0; i < rowEnd; i++) {
      for (let j = colStart; j < colEnd; j++) result.data[p++] = this.data[i * this.cols + j];
    }
    return result;
  }

  /** The listed rows, in the order given. */
  selectRows(indices: ArrayLike<number>): Matrix {
    const chosen = Matrix.#indices("Matrix.selectRows", indices, this.rows);
    const { cols, data } = this, result = new Matrix(chosen.length, cols);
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
    return new Matrix(this.rows, this.cols, this.data.slice());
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
  add(other: number | ArrayLike<number> | MatrixLike): Matrix {
    return this.#combine("add", other);
  }

  /** The elementwise difference; `other` is as for {@linkcode Matrix.add}. */
  sub(other: number | ArrayLike<number> | MatrixLike): Matrix {
    return this.#combine("sub", other);
  }

  /** The elementwise product; `other` is as for {@linkcode Matrix.add}. The matrix product is `matmul`. */
  mul(other: number | ArrayLike<number> | MatrixLike): Matrix {
    return this.#combine("mul", other);
  }

  /** The elementwise quotient; `other` is as for {@linkcode Matrix.add}. */
  div(other: number | ArrayLike<number> | MatrixLike): Matrix {
    return this.#combine("div", other);
  }

  #combine(operation: Operation, other: number | ArrayLike<number> | MatrixLike): Matrix {
    const caller = `Matrix.${operation}`, { rows, cols } = this;
    const table = typeof other === "number"
      ? [[other]]
      : isArrayLike(other) && !isArrayLike(other[0])
      ? [other]
      : other;
    const b = table instanceof Matrix ? table : Matrix.#fromRows(caller, "other", table as ArrayLike<number>[]);
    if ((b.rows !== rows && b.rows !== 1) || (b.cols !== cols && b.cols !== 1)) {
      throw new DimensionError(`${caller}: other is ${b.rows}×${b.cols}, but this matrix is ${rows}×${cols}`);
    }
    const rowStep = b.rows === 1 ? 0 : b.cols, columnStep = b.cols === 1 ? 0 : 1;
    return new Matrix(rows, cols, combine(operation, rows, cols, this.data, b.data, rowStep, columnStep));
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
    const sums = this.#reduce("Matrix.mean", "sum", axis);
    return typeof sums === "number" ? sums / this.data.length : sums.map((sum) => sum / (axis ? this.cols : this.rows));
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

  #reduce(caller: string, reduction: Reduction, axis: Axis | undefined): number | Float64Array {
    if (axis !== undefined) checkChoice(caller, "axis", axis, [0, 1]);
    const values = reduce(reduction, this.rows, this.cols, this.data, axis === 1 ? 1 : 0, axis === 0 ? 1 : 0);
    return axis === undefined ? values[0] : values;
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
    return formatMatrix(this.rows, this.cols, this.data);
  }
}

// Deno and Node both honour this symbol. It is attached here because JSR's type generator rejects computed member names.
Object.defineProperty(Matrix.prototype, Symbol.for("nodejs.util.inspect.custom"), { value: Matrix.prototype.toString });
