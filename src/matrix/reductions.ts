import { corrected } from "../core/mod.ts";
import { allocateResult } from "./allocation.ts";
import { copyRun, TILE_SIZE, tileShape, type Window, withWindow } from "./_window.ts";
import { type Axis, type Grid, rowOf } from "./grid.ts";

/** A power of two that is more than the number of elements of any matrix. */
const HEADROOM = 2 ** 32;

/** A way to fold each row or column, through two running values that lie in the window at `first` and `second`. */
interface Fold {
  initial: readonly [first: number, second: number];
  /** Takes the tile into the running values. */
  absorb(window: Window, rows: number, width: number): void;
  /** Receives the final values of one row or column. */
  finish(line: number, first: number, second: number): void;
}

/** Folds each column (axis 0) or row (axis 1). */
function foldLines(window: Window, { rows, cols, data }: Grid, axis: Axis, fold: Fold): void {
  const { heap, tile, first, second } = window;
  const { height, width } = tileShape(cols);
  const absorbTile = (i: number, j: number): void => {
    const tileRows = Math.min(height, rows - i);
    const tileWidth = Math.min(width, cols - j);
    copyRun(tileRows * tileWidth, data, i * cols + j, heap, tile);
    fold.absorb(window, tileRows, tileWidth);
  };
  const lines = axis === 0 ? cols : rows;
  const linesAtOnce = axis === 0 ? width : height;
  for (let line = 0; line < lines; line += linesAtOnce) {
    const count = Math.min(linesAtOnce, lines - line);
    for (let k = 0; k < count; k++) {
      heap[first + k] = fold.initial[0];
      heap[second + k] = fold.initial[1];
    }
    if (axis === 0) {
      for (let i = 0; i < rows; i += height) absorbTile(i, line);
    } else {
      for (let j = 0; j < cols; j += width) absorbTile(line, j);
    }
    for (let k = 0; k < count; k++) fold.finish(line + k, heap[first + k], heap[second + k]);
  }
}

/** The ways to fold many numbers into one. Sums are compensated, and NaN propagates. */
export type Reduction = "sum" | "min" | "max";

/** The reduction of each column (axis 0) or row (axis 1), or of the magnitudes in it. */
export function reduceLines(
  caller: string,
  reduction: Reduction,
  a: Grid,
  axis: Axis,
  of: "values" | "magnitudes" = "values",
): Float64Array {
  const result = allocateResult(caller, axis === 0 ? a.cols : a.rows);
  const isSum = reduction === "sum";
  // The minimum is minus the maximum of the negatives.
  const sign = reduction === "min" ? -1 : 1;
  const fold: Fold = {
    initial: [isSum ? 0 : -Infinity, 0],
    absorb({ kernels, tile, first, second }, rows, width): void {
      if (of === "magnitudes") kernels.abs(rows * width, tile);
      if (isSum) (axis === 0 ? kernels.sumColumns : kernels.sumRows)(rows, width, tile, first, second);
      else (axis === 0 ? kernels.maxColumns : kernels.maxRows)(rows, width, tile, first, sign);
    },
    finish(line, value, error): void {
      result[line] = isSum ? corrected(value, error) : sign * value;
    },
  };
  withWindow(caller, a.data.length, (window) => foldLines(window, a, axis, fold));
  return result;
}

/** The mean of a line whose sum is not finite, from elements that are shrunk so that no sum of them overflows. */
function meanOfLarge(caller: string, { rows, cols, data }: Grid, axis: Axis, line: number): number {
  const shrunk = allocateResult(caller, axis === 0 ? rows : cols);
  const start = axis === 0 ? line : line * cols;
  const step = axis === 0 ? cols : 1;
  for (let k = 0; k < shrunk.length; k++) {
    shrunk[k] = data[start + k * step] / HEADROOM;
    if (Number.isNaN(shrunk[k])) return NaN;
  }
  return reduceAll(caller, "sum", shrunk) / shrunk.length * HEADROOM;
}

/** The mean of each column (axis 0) or row (axis 1). */
export function averageLines(caller: string, a: Grid, axis: Axis): Float64Array {
  const means = reduceLines(caller, "sum", a, axis);
  const count = axis === 0 ? a.rows : a.cols;
  for (let line = 0; line < means.length; line++) {
    means[line] = Number.isFinite(means[line]) ? means[line] / count : meanOfLarge(caller, a, axis, line);
  }
  return means;
}

/** The reduction of all the elements, or of their magnitudes. */
export function reduceAll(
  caller: string,
  reduction: Reduction,
  data: Float64Array,
  of: "values" | "magnitudes" = "values",
): number {
  return reduceLines(caller, reduction, rowOf(data), 1, of)[0];
}

/** The extremes of each column in one pass, ignoring NaN. A column with no value has min Infinity and max −Infinity. */
export function columnBounds(caller: string, a: Grid): { min: Float64Array; max: Float64Array } {
  const min = new Float64Array(a.cols);
  const max = new Float64Array(a.cols);
  const fold: Fold = {
    initial: [Infinity, -Infinity],
    absorb: ({ kernels, tile, first, second }, rows, width) => kernels.boundColumns(rows, width, tile, first, second),
    finish(column, low, high): void {
      min[column] = low;
      max[column] = high;
    },
  };
  withWindow(caller, a.data.length, (window) => foldLines(window, a, 0, fold));
  return { min, max };
}

/** Σx², which may overflow or underflow. */
export function sumOfSquares(caller: string, data: Float64Array): number {
  return withWindow(caller, data.length, ({ heap, kernels, tile }) => {
    let sum = 0;
    for (let start = 0; start < data.length; start += TILE_SIZE) {
      const count = Math.min(TILE_SIZE, data.length - start);
      copyRun(count, data, start, heap, tile);
      sum += kernels.sumSquares(count, tile);
    }
    return sum;
  });
}
