import { allocateResult } from "./allocation.ts";
import { corrected } from "./_compensation.ts";
import { FIRST, loadTile, SECOND, TILE, TILE_SIZE, type Window, windowFor } from "./_window.ts";
import type { Axis, Grid } from "./grid.ts";

/** A way to fold each row or column, through two running values that lie in the window at FIRST and SECOND. */
interface Fold {
  initial: readonly [first: number, second: number];
  /** Takes the tile into the running values. */
  absorb(rows: number, width: number): void;
  /** Receives the final values of one row or column. */
  finish(line: number, first: number, second: number): void;
}

/** Folds each column (axis 0) or row (axis 1). A tile is several whole rows or a piece of one, so it is one copy. */
function foldLines(window: Window, { rows, cols, data }: Grid, axis: Axis, fold: Fold): void {
  const { heap } = window;
  const width = Math.max(1, Math.min(cols, TILE_SIZE));
  const height = Math.floor(TILE_SIZE / width);
  const absorbTile = (i: number, j: number): void => {
    const tileRows = Math.min(height, rows - i);
    const tileWidth = Math.min(width, cols - j);
    loadTile(window, data, i * cols + j, tileRows * tileWidth);
    fold.absorb(tileRows, tileWidth);
  };
  const lines = axis === 0 ? cols : rows;
  const linesAtOnce = axis === 0 ? width : height;
  for (let line = 0; line < lines; line += linesAtOnce) {
    const count = Math.min(linesAtOnce, lines - line);
    for (let k = 0; k < count; k++) {
      heap[FIRST + k] = fold.initial[0];
      heap[SECOND + k] = fold.initial[1];
    }
    if (axis === 0) {
      for (let i = 0; i < rows; i += height) absorbTile(i, line);
    } else {
      for (let j = 0; j < cols; j += width) absorbTile(line, j);
    }
    for (let k = 0; k < count; k++) fold.finish(line + k, heap[FIRST + k], heap[SECOND + k]);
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
  const window = windowFor(a.data.length);
  const { kernels } = window;
  const isSum = reduction === "sum";
  // The minimum is minus the maximum of the negatives.
  const sign = reduction === "min" ? -1 : 1;
  foldLines(window, a, axis, {
    initial: [isSum ? 0 : -Infinity, 0],
    absorb(rows, width): void {
      if (of === "magnitudes") kernels.abs(rows * width, TILE);
      if (isSum) (axis === 0 ? kernels.sumColumns : kernels.sumRows)(rows, width, TILE, FIRST, SECOND);
      else (axis === 0 ? kernels.maxColumns : kernels.maxRows)(rows, width, TILE, FIRST, sign);
    },
    finish(line, value, error): void {
      result[line] = isSum ? corrected(value, error) : sign * value;
    },
  });
  return result;
}

/** The reduction of all the elements, or of their magnitudes. */
export function reduceAll(
  caller: string,
  reduction: Reduction,
  data: Float64Array,
  of: "values" | "magnitudes" = "values",
): number {
  return reduceLines(caller, reduction, { rows: 1, cols: data.length, data }, 1, of)[0];
}

/** The extremes of each column in one pass, ignoring NaN. A column with no value has min Infinity and max −Infinity. */
export function columnBounds(a: Grid): { min: Float64Array; max: Float64Array } {
  const min = new Float64Array(a.cols);
  const max = new Float64Array(a.cols);
  const window = windowFor(a.data.length);
  foldLines(window, a, 0, {
    initial: [Infinity, -Infinity],
    absorb: (rows, width) => window.kernels.boundColumns(rows, width, TILE, FIRST, SECOND),
    finish(column, low, high): void {
      min[column] = low;
      max[column] = high;
    },
  });
  return { min, max };
}

/** Σx², which may overflow or underflow. */
export function sumOfSquares(data: Float64Array): number {
  const window = windowFor(data.length);
  let sum = 0;
  for (let start = 0; start < data.length; start += TILE_SIZE) {
    const count = Math.min(TILE_SIZE, data.length - start);
    loadTile(window, data, start, count);
    sum += window.kernels.sumSquares(count, TILE);
  }
  return sum;
}
