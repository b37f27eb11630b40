import {
  asVector,
  badArgument,
  checkInteger,
  checkLength,
  checkNumber,
  DimensionError,
  MAX_ELEMENTS,
} from "../core/mod.ts";
import { asMatrix, Matrix, type MatrixLike } from "../matrix/mod.ts";
import { isVector } from "../linear_systems/mod.ts";
import { addScaled, multiplyDense, multiplySparse, multiplyVector, pickRows } from "./_arithmetic.ts";
import { type Compressed, compressTriplets, diagonalOf, findEntry, rowIndicesOf, transposed } from "./_compressed.ts";
import { compressDense, compressDiagonals } from "./_construction.ts";
import { formatSparse } from "./_format.ts";
import { asIndices, checkShape, checkStructure } from "./_structure.ts";

/**
 * A matrix that stores only some of its elements, in compressed rows; the others are zero. No method changes it. An entry
 * whose value is or becomes zero stays stored, so the pattern of a result depends on the patterns of its operands alone.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { SparseMatrix } from "@sauro/sci/sparse";
 * const a = SparseMatrix.fromTriplets(2, 3, [0, 1, 0], [2, 0, 2], [1, 5, 2]);
 * assert.deepEqual(a.toDense().toArray(), [[0, 0, 3], [5, 0, 0]]);
 * assert.deepEqual([...a.multiply([1, 1, 2])], [6, 5]);
 * ```
 */
export class SparseMatrix {
  /** The number of rows. */
  readonly rows: number;
  /** The number of columns. */
  readonly cols: number;
  /** Row i has the entries from `rowStarts[i]` up to, but without, `rowStarts[i + 1]`. */
  readonly rowStarts: Int32Array;
  /** The column of each entry, ascending within a row. */
  readonly columnIndices: Int32Array;
  /** The value of each entry. */
  readonly values: Float64Array;

  /** A matrix over compressed rows. An `Int32Array` or `Float64Array` is shared with it; other arrays are copied. */
  constructor(
    rows: number,
    cols: number,
    rowStarts: ArrayLike<number>,
    columnIndices: ArrayLike<number>,
    values: ArrayLike<number>,
  ) {
    checkShape("SparseMatrix", rows, cols);
    this.rows = rows;
    this.cols = cols;
    this.rowStarts = asIndices("SparseMatrix", "rowStarts", rowStarts, MAX_ELEMENTS);
    this.columnIndices = asIndices("SparseMatrix", "columnIndices", columnIndices, cols - 1);
    this.values = asVector("SparseMatrix", "values", values);
    checkStructure("SparseMatrix", this);
  }

  /** The matrix with `values[k]` in row `i[k]` and column `j[k]`, counted from 0, in any order. Repeats add up. */
  static fromTriplets(
    rows: number,
    cols: number,
    i: ArrayLike<number>,
    j: ArrayLike<number>,
    values: ArrayLike<number>,
  ): SparseMatrix {
    const caller = "SparseMatrix.fromTriplets";
    checkShape(caller, rows, cols);
    const rowIndices = asIndices(caller, "i", i, rows - 1);
    const columnIndices = asIndices(caller, "j", j, cols - 1);
    const entries = asVector(caller, "values", values);
    checkLength(caller, "j", columnIndices, rowIndices.length);
    checkLength(caller, "values", entries, rowIndices.length);
    return wrap(compressTriplets(rows, cols, rowIndices, columnIndices, entries));
  }

  /** The elements of a dense table that are not zero. */
  static fromDense(table: MatrixLike): SparseMatrix {
    const dense = asMatrix("SparseMatrix.fromDense", "table", table);
    checkShape("SparseMatrix.fromDense", dense.rows, dense.cols);
    return wrap(compressDense(dense));
  }

  /**
   * The matrix with these diagonals, each a pair of an offset (0 is the main diagonal, 1 the one above) and either all of
   * its values or one to repeat: `fromDiagonals(n, n, [[-1, -1], [0, 2], [1, -1]])`.
   */
  static fromDiagonals(
    rows: number,
    cols: number,
    diagonals: readonly (readonly [offset: number, values: number | ArrayLike<number>])[],
  ): SparseMatrix {
    checkShape("SparseMatrix.fromDiagonals", rows, cols);
    return wrap(compressDiagonals("SparseMatrix.fromDiagonals", rows, cols, diagonals));
  }

  /** The n×n identity. */
  static identity(n: number): SparseMatrix {
    checkShape("SparseMatrix.identity", n, n);
    return SparseMatrix.fromDiagonals(n, n, [[0, 1]]);
  }

  /** The element at a 0-based position. */
  get(row: number, col: number): number {
    checkInteger("SparseMatrix.get", "row", row, 0, this.rows - 1);
    checkInteger("SparseMatrix.get", "col", col, 0, this.cols - 1);
    const place = findEntry(this, row, col);
    return place < 0 ? 0 : this.values[place];
  }

  /** A copy of the main diagonal. */
  diagonal(): Float64Array {
    return diagonalOf(this);
  }

  /** The product with a vector. */
  multiply(x: ArrayLike<number>): Float64Array;
  /** The product with a dense matrix. */
  multiply(x: MatrixLike): Matrix;
  /** The product with a sparse matrix. */
  multiply(x: SparseMatrix): SparseMatrix;
  multiply(x: ArrayLike<number> | MatrixLike | SparseMatrix): Float64Array | Matrix | SparseMatrix {
    const caller = "SparseMatrix.multiply";
    if (!(x instanceof SparseMatrix) && isVector(x)) {
      const vector = asVector(caller, "x", x);
      checkLength(caller, "x", vector, this.cols);
      return multiplyVector(this, vector, new Float64Array(this.rows));
    }
    const other = x instanceof SparseMatrix ? x : asMatrix(caller, "x", x);
    if (other.rows !== this.cols) throw this.#mismatch(caller, "x", other);
    return other instanceof SparseMatrix ? wrap(multiplySparse(caller, this, other)) : multiplyDense(this, other);
  }

  /** The sum with a sparse matrix of the same shape. */
  add(other: SparseMatrix): SparseMatrix {
    return this.#addScaled("SparseMatrix.add", 1, other);
  }

  /** The difference from a sparse matrix of the same shape. */
  sub(other: SparseMatrix): SparseMatrix {
    return this.#addScaled("SparseMatrix.sub", -1, other);
  }

  #addScaled(caller: string, factor: number, other: SparseMatrix): SparseMatrix {
    if (!(other instanceof SparseMatrix)) throw badArgument(caller, "other", "a SparseMatrix", other);
    if (other.rows !== this.rows || other.cols !== this.cols) throw this.#mismatch(caller, "other", other);
    return wrap(addScaled(caller, this, factor, other));
  }

  #mismatch(caller: string, name: string, { rows, cols }: Matrix | SparseMatrix): DimensionError {
    return new DimensionError(`${caller}: ${name} is ${rows}×${cols}, but this matrix is ${this.rows}×${this.cols}`);
  }

  /** The product with a number. */
  scale(factor: number): SparseMatrix {
    checkNumber("SparseMatrix.scale", "factor", factor);
    const values = this.values.map((value) => factor * value);
    return new SparseMatrix(this.rows, this.cols, this.rowStarts, this.columnIndices, values);
  }

  /** The transpose. */
  transpose(): SparseMatrix {
    return wrap(transposed(this));
  }

  /** The listed rows, in the order given. */
  selectRows(indices: ArrayLike<number>): SparseMatrix {
    const caller = "SparseMatrix.selectRows";
    return wrap(pickRows(caller, this, asIndices(caller, "indices", indices, this.rows - 1)));
  }

  /** The listed columns, in the order given. */
  selectColumns(indices: ArrayLike<number>): SparseMatrix {
    const caller = "SparseMatrix.selectColumns";
    const chosen = asIndices(caller, "indices", indices, this.cols - 1);
    return wrap(transposed(pickRows(caller, transposed(this), chosen)));
  }

  /** A dense copy. */
  toDense(): Matrix {
    const dense = new Matrix(this.rows, this.cols);
    rowIndicesOf(this).forEach((i, p) => dense.data[i * this.cols + this.columnIndices[p]] = this.values[p]);
    return dense;
  }

  /** A copy of the entries, row by row, as {@linkcode SparseMatrix.fromTriplets} takes them. */
  toTriplets(): { i: Int32Array; j: Int32Array; values: Float64Array } {
    return { i: rowIndicesOf(this), j: this.columnIndices.slice(), values: this.values.slice() };
  }

  /** The shape and the entries, leaving out the middle of a long list. `console.log` shows this. */
  toString(): string {
    return formatSparse(this);
  }
}

function wrap({ rows, cols, rowStarts, columnIndices, values }: Compressed): SparseMatrix {
  return new SparseMatrix(rows, cols, rowStarts, columnIndices, values);
}

Object.defineProperty(SparseMatrix.prototype, Symbol.for("nodejs.util.inspect.custom"), {
  value: SparseMatrix.prototype.toString,
});
