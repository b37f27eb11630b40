import { copyBlock, transposeInto } from "./ts/copy.ts";
import { stridedCopy, stridedSwap } from "./ts/level1.ts";

/**
 * A view of a matrix: element (i, j) is `data[offset + i·rowStride + j·colStride]`. One of the two strides is 1. A
 * vector is a block of one column, with any `rowStride`. Taking a part or the transpose copies nothing, and no index is
 * checked.
 */
export class Block {
  // Declared, not initialised, so that the engine stores them as integers from the start.
  declare readonly data: Float64Array;
  declare readonly offset: number;
  declare readonly rows: number;
  declare readonly cols: number;
  declare readonly rowStride: number;
  declare readonly colStride: number;

  constructor(data: Float64Array, offset: number, rows: number, cols: number, rowStride: number, colStride: number) {
    this.data = data;
    // One index that came out of a Float64Array would otherwise make the engine box that field in every block.
    this.offset = offset < 2 ** 31 ? offset | 0 : offset;
    this.rows = rows | 0;
    this.cols = cols | 0;
    this.rowStride = rowStride | 0;
    this.colStride = colStride | 0;
  }

  /** A view of a row-major array whose rows are `ld` apart. */
  static rowMajor(data: Float64Array, rows: number, cols: number, ld: number = cols): Block {
    return new Block(data, 0, rows, cols, ld, 1);
  }

  /** A view of a `Matrix`. */
  static of({ data, rows, cols }: { data: Float64Array; rows: number; cols: number }): Block {
    return new Block(data, 0, rows, cols, cols, 1);
  }

  /** A view of an array, or of `length` of its elements, as a vector. */
  static vector(data: Float64Array, length: number = data.length, stride: number = 1, offset: number = 0): Block {
    return new Block(data, offset, length, 1, stride, 1);
  }

  get transposed(): Block {
    return new Block(this.data, this.offset, this.cols, this.rows, this.colStride, this.rowStride);
  }

  get isEmpty(): boolean {
    return this.rows === 0 || this.cols === 0;
  }

  /** Whether each column is contiguous. If not, each row is. */
  get isColumnMajor(): boolean {
    return this.rowStride === 1;
  }

  /** Where element (i, j) is in `data`, for leaf kernels and scalar loops. */
  at(i: number, j: number = 0): number {
    return this.offset + i * this.rowStride + j * this.colStride;
  }

  get(i: number, j: number = 0): number {
    return this.data[this.offset + i * this.rowStride + j * this.colStride];
  }

  set(i: number, j: number, value: number): void {
    this.data[this.offset + i * this.rowStride + j * this.colStride] = value;
  }

  /** Sets element i of a vector. */
  put(i: number, value: number): void {
    this.data[this.offset + i * this.rowStride] = value;
  }

  /** The rows×cols part whose first element is (i, j). */
  part(i: number, j: number, rows: number, cols: number): Block {
    const { rowStride, colStride } = this;
    return new Block(this.data, this.offset + i * rowStride + j * colStride, rows, cols, rowStride, colStride);
  }

  /** Everything from row i and column j on. */
  from(i: number, j: number = 0): Block {
    return i + j === 0 ? this : this.part(i, j, this.rows - i, this.cols - j);
  }

  /** The first `rows` rows. */
  top(rows: number): Block {
    return rows === this.rows ? this : this.part(0, 0, rows, this.cols);
  }

  /** The first `cols` columns. */
  left(cols: number): Block {
    return cols === this.cols ? this : this.part(0, 0, this.rows, cols);
  }

  /** Column j, from row `first` down. */
  column(j: number, first: number = 0): Block {
    return new Block(this.data, this.at(first, j), this.rows - first, 1, this.rowStride, 1);
  }

  /** Row i, from column `first` on, as a vector. */
  row(i: number, first: number = 0): Block {
    return new Block(this.data, this.at(i, first), this.cols - first, 1, this.colStride, 1);
  }

  /** The diagonal, as a vector. */
  diagonal(): Block {
    return new Block(this.data, this.offset, Math.min(this.rows, this.cols), 1, this.rowStride + this.colStride, 1);
  }

  /** A₁₁, A₁₂, A₂₁ and A₂₂, where A₁₁ is rows×cols. */
  split(rows: number, cols: number): [Block, Block, Block, Block] {
    return [
      this.part(0, 0, rows, cols),
      this.part(0, cols, rows, this.cols - cols),
      this.part(rows, 0, this.rows - rows, cols),
      this.from(rows, cols),
    ];
  }

  /** The first `rows` rows, and the rest. */
  splitRows(rows: number): [Block, Block] {
    return [this.top(rows), this.from(rows, 0)];
  }

  /** The first `cols` columns, and the rest. */
  splitColumns(cols: number): [Block, Block] {
    return [this.left(cols), this.from(0, cols)];
  }

  /** Copies in a block of the same size, in any layout and any array, that does not overlap this one. */
  assign(source: Block): this {
    const { data, offset, rows, cols, rowStride, colStride } = this;
    if (cols === 1 && (rowStride !== 1 || source.rowStride !== 1)) {
      stridedCopy(rows, source.data, source.offset, source.rowStride, data, offset, rowStride);
    } else if (rowStride === 1 && source.rowStride === 1) {
      copyBlock(cols, rows, source.data, source.offset, source.colStride, data, offset, colStride);
    } else if (colStride === 1 && source.colStride === 1) {
      copyBlock(rows, cols, source.data, source.offset, source.rowStride, data, offset, rowStride);
    } else if (rowStride === 1) {
      transposeInto(rows, cols, source.data, source.offset, source.rowStride, data, offset, colStride);
    } else {
      transposeInto(cols, rows, source.data, source.offset, source.colStride, data, offset, rowStride);
    }
    return this;
  }

  fill(value: number): this {
    if (this.isColumnMajor) fillLines(this.data, this.offset, this.cols, this.rows, this.colStride, value);
    else fillLines(this.data, this.offset, this.rows, this.cols, this.rowStride, value);
    return this;
  }

  /** Ones on the diagonal and zeros elsewhere. */
  setIdentity(): this {
    this.fill(0);
    const order = Math.min(this.rows, this.cols);
    for (let i = 0; i < order; i++) this.set(i, i, 1);
    return this;
  }

  /** Zeroes everything below the diagonal. */
  keepUpper(): this {
    const { data, rows, cols, rowStride, colStride } = this;
    if (this.isColumnMajor) {
      for (let j = 0; j < cols; j++) fillLines(data, this.at(j + 1, j), 1, rows - j - 1, colStride, 0);
    } else {
      for (let i = 1; i < rows; i++) fillLines(data, this.at(i), 1, Math.min(i, cols), rowStride, 0);
    }
    return this;
  }

  swapColumns(j: number, k: number): void {
    const { data, rows, rowStride } = this;
    if (j !== k) stridedSwap(rows, data, this.at(0, j), rowStride, data, this.at(0, k), rowStride);
  }

  swapRows(i: number, k: number): void {
    const { data, cols, colStride } = this;
    if (i !== k) stridedSwap(cols, data, this.at(i), colStride, data, this.at(k), colStride);
  }

  /** A vector's elements in a new array. */
  toArray(): Float64Array {
    return Block.vector(new Float64Array(this.rows)).assign(this).data;
  }
}

/** Below this length a loop is quicker than the engine's own `fill`. */
const SHORT_LINE = 32;

function fillLines(data: Float64Array, at: number, count: number, length: number, ld: number, value: number): void {
  for (; count > 0; count--, at += ld) {
    if (length > SHORT_LINE) data.fill(value, at, at + length);
    else for (let i = 0; i < length; i++) data[at + i] = value;
  }
}
