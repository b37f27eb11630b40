import { activeBackend, nativeBlas } from "../backend/mod.ts";
import { DimensionError } from "../core/mod.ts";
import { combinePlainly } from "./_plain_arithmetic.ts";
import type { ElementFunction, Operation } from "./_tile_kernels.ts";
import { copyRun, TILE_SIZE, tileShape, type Window, withWindow } from "./_window.ts";
import { type Grid, rowOf, shapeOf } from "./grid.ts";

/** Below this many elements, SIMD does not repay the copies through the window. */
const FEW_ELEMENTS = 1000;

/** Below this length a loop is quicker than the engine's own `fill`. */
const SHORT_ROW = 32;

/** Refuses a `b` that is neither of a's shape, nor one row or column of it, nor a single number. */
export function checkBroadcast(caller: string, a: Grid, b: Grid): void {
  const rowsFit = b.rows === a.rows || b.rows === 1;
  const colsFit = b.cols === a.cols || b.cols === 1;
  if (rowsFit && colsFit) return;
  const mismatch = `${caller}: other is ${shapeOf(b)}, but this matrix is ${shapeOf(a)}`;
  const remedy = b.rows === 1
    ? "a vector counts as a row, so to give each row one value"
    : `pass a table of that shape, or a row of ${a.cols} values, or`;
  throw new DimensionError(`${mismatch}; ${remedy} pass a column: new Matrix(${a.rows}, 1, values)`);
}

/** Lays out at `first` the part of b that meets the rows×width tile at (i, j), repeating a single row or column. */
function loadOperand({ heap, first }: Window, b: Grid, i: number, j: number, rows: number, width: number): void {
  if (b.rows > 1 && b.cols > 1) return copyRun(rows * width, b.data, i * b.cols + j, heap, first);
  for (let k = 0; k < rows; k++) {
    const row = first + k * width;
    const value = b.data[b.rows > 1 ? i + k : 0];
    if (b.cols > 1) copyRun(width, b.data, j, heap, row);
    else if (width >= SHORT_ROW) heap.fill(value, row, row + width);
    else for (let p = row; p < row + width; p++) heap[p] = value;
  }
}

/** Beyond this many elements OpenBLAS wakes its threads for a sum, which costs more than it saves. */
const MAX_BLAS_SUM = 10_000;

/** a ± b as a copy of a that BLAS adds to, which saves zeroing it; undefined where that is not the quickest way. */
export function combineInCopy(operation: Operation, a: Grid, b: Grid): Float64Array | undefined {
  const count = a.data.length;
  const isSum = operation === "add" || operation === "sub";
  if (!isSum || b.data.length !== count || count > MAX_BLAS_SUM) return undefined;
  const blas = nativeBlas(count);
  if (!blas) return undefined;
  const result = new Float64Array(a.data);
  blas.cblas_daxpy(count, operation === "add" ? 1 : -1, b.data, 1, result, 1);
  return result;
}

/** out ← a ∘ b, where a single row or column of b is repeated. */
export function combine(caller: string, operation: Operation, a: Grid, b: Grid, out: Float64Array): void {
  if (a.data.length < FEW_ELEMENTS || activeBackend().name === "ts") return combinePlainly(operation, a, b, out);
  const isFlat = b.data.length === 1 || b.data.length === a.data.length;
  const { rows, cols, data } = isFlat ? rowOf(a.data) : a;
  const operand = isFlat ? rowOf(b.data) : b;
  const { height, width } = tileShape(cols);
  withWindow(caller, data.length, (window) => {
    const { heap, kernels, tile, first } = window;
    for (let j = 0; j < cols; j += width) {
      const tileWidth = Math.min(width, cols - j);
      for (let i = 0; i < rows; i += height) {
        const tileRows = Math.min(height, rows - i);
        const count = tileRows * tileWidth;
        // One row serves a whole column of tiles, and one number serves them all.
        const isNewColumn = i === 0 && (j === 0 || operand.cols > 1);
        if (operand.rows > 1 || isNewColumn) loadOperand(window, operand, i, j, tileRows, tileWidth);
        copyRun(count, data, i * cols + j, heap, tile);
        kernels[operation](count, tile, first);
        copyRun(count, heap, tile, out, i * cols + j);
      }
    }
  });
}

/** out ← f(data), element by element. */
export function applyFunction(caller: string, f: ElementFunction, data: Float64Array, out: Float64Array): void {
  withWindow(caller, data.length, ({ heap, kernels, tile }) => {
    for (let start = 0; start < data.length; start += TILE_SIZE) {
      const count = Math.min(TILE_SIZE, data.length - start);
      copyRun(count, data, start, heap, tile);
      kernels[f](count, tile);
      copyRun(count, heap, tile, out, start);
    }
  });
}
