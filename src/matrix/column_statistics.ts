import { sumError } from "../core/mod.ts";
import { normalisingScale } from "../dense/mod.ts";
import type { Grid } from "./grid.ts";

/** One value per column in each field. A column with no values has count 0, sum 0 and NaN elsewhere. */
export interface ColumnStatistics {
  /** How many values were counted. */
  count: Int32Array;
  /** The smallest value. */
  min: Float64Array;
  /** The largest value. */
  max: Float64Array;
  /** The sum, as if accumulated in twice the precision. */
  sum: Float64Array;
  /** The mean: finite whenever the values are, and exactly the value of a constant column. */
  mean: Float64Array;
  /** The standard deviation: exactly 0 for a constant column, and so for a single value. */
  deviation: Float64Array;
}

// Columns are walked down one short block of rows at a time, which keeps the block in cache and the sums in registers.
// Each block is a call, because the engine compiles a function that is called often far better than one long loop.
const BLOCK_ROWS = 32;

/** Where the deviation is below this fraction of the mean, the mean's last bit shows in the centred values. */
const NARROW_SPREAD = 1e-8;

/** Running totals per column. `lost` collects the rounding errors of `sum`, by Knuth's error-free addition. */
interface Totals extends Omit<ColumnStatistics, "mean" | "deviation"> {
  lost: Float64Array;
}

function accumulateBlock(data: Float64Array, start: number, end: number, scale: number, totals: Totals): void {
  const { count, min, max, sum, lost } = totals;
  const cols = sum.length | 0;
  for (let j = 0; j < cols; j++) {
    let low = min[j];
    let high = max[j];
    let total = sum[j];
    let error = lost[j];
    for (let p = start + j; p < end; p += cols) {
      const value = data[p];
      if (!(value >= low && value <= high)) {
        if (value !== value) {
          count[j]--;
          continue;
        }
        if (value < low) low = value;
        if (value > high) high = value;
      }
      const term = value * scale;
      const next = total + term;
      error += sumError(total, term, next);
      total = next;
    }
    min[j] = low;
    max[j] = high;
    sum[j] = total;
    lost[j] = error;
  }
}

/** Counts, extremes and the sums of scale·x, over everything but NaN. */
function accumulate({ rows, cols, data }: Grid, scale: number): Totals {
  const count = new Int32Array(cols).fill(rows);
  const sum = new Float64Array(cols);
  const lost = new Float64Array(cols);
  const min = new Float64Array(cols).fill(Infinity);
  const max = new Float64Array(cols).fill(-Infinity);
  const totals = { count, min, max, sum, lost };
  for (let start = 0; start < data.length; start += BLOCK_ROWS * cols) {
    accumulateBlock(data, start, Math.min(data.length, start + BLOCK_ROWS * cols), scale, totals);
  }
  for (let j = 0; j < cols; j++) if (Number.isFinite(lost[j])) sum[j] += lost[j];
  return totals;
}

/** Adds Σd², its rounding error and Σd to each column's three `moments`, for d = scale·(x − mean). */
function squareBlock(
  data: Float64Array,
  start: number,
  end: number,
  mean: Float64Array,
  scale: Float64Array,
  moments: Float64Array,
): void {
  const cols = mean.length | 0;
  for (let j = 0; j < cols; j++) {
    const factor = scale[j];
    const centre = mean[j] * factor;
    let linear = 0;
    let square = 0;
    for (let p = start + j; p < end; p += cols) {
      const d = data[p] * factor - centre;
      if (d !== d) continue;
      linear += d;
      square += d * d;
    }
    const total = moments[3 * j];
    const next = total + square;
    moments[3 * j] = next;
    moments[3 * j + 1] += sumError(total, square, next);
    moments[3 * j + 2] += linear;
  }
}

/** For d = scale·(x − mean): the mean of d, which is the rounding error of `mean`, and Σd² with that error taken out. */
function centredMoments(
  { cols, data }: Grid,
  count: Int32Array,
  mean: Float64Array,
  scale: Float64Array,
): { offset: Float64Array; squares: Float64Array } {
  const moments = new Float64Array(3 * cols);
  for (let start = 0; start < data.length; start += BLOCK_ROWS * cols) {
    squareBlock(data, start, Math.min(data.length, start + BLOCK_ROWS * cols), mean, scale, moments);
  }
  return {
    offset: mean.map((_, j) => moments[3 * j + 2] / count[j]),
    squares: mean.map((_, j) => Math.max(0, moments[3 * j] + moments[3 * j + 1] - moments[3 * j + 2] ** 2 / count[j])),
  };
}

/** Sums again, at a smaller scale, the columns whose `sum` overflowed on the way. */
function redoOverflows(matrix: Grid, count: Int32Array, sum: Float64Array, mean: Float64Array): void {
  const shrink = 2 ** -32;
  accumulate(matrix, shrink).sum.forEach((total, j) => {
    if (Number.isFinite(sum[j])) return;
    sum[j] = total / shrink;
    mean[j] = total / count[j] / shrink;
  });
}

/**
 * Statistics of each column, in two passes and without overflow or underflow on the way. The deviation divides by the
 * count, or by one less with `sample`. A NaN makes its column's statistics NaN unless `ignoreNaN` is set. ±Infinity
 * shows in `min` or `max`, and makes the deviation NaN.
 */
export function columnStatistics(
  matrix: Grid,
  { ignoreNaN = false, sample = false }: { ignoreNaN?: boolean; sample?: boolean } = {},
): ColumnStatistics {
  const { count, min, max, sum } = accumulate(matrix, 1);
  const mean = sum.map((total, j) => total / count[j]);
  if (!sum.every(Number.isFinite)) redoOverflows(matrix, count, sum, mean);
  mean.forEach((value, j) => mean[j] = count[j] > 0 ? Math.min(max[j], Math.max(min[j], value)) : NaN);
  // Multiplying by a power of two is exact, and keeps the squares in range.
  const scale = max.map((high, j) => normalisingScale(Math.max(high, -min[j])));
  const { offset, squares } = centredMoments(matrix, count, mean, scale);
  const deviation = squares.map((total, j) => {
    if (!Number.isFinite(mean[j])) return NaN;
    return min[j] === max[j] ? 0 : Math.sqrt(total / (sample ? count[j] - 1 : count[j])) / scale[j];
  });
  for (let j = 0; j < matrix.cols; j++) {
    if (deviation[j] < NARROW_SPREAD * Math.abs(mean[j])) mean[j] += offset[j] / scale[j];
    if (count[j] === 0) min[j] = max[j] = NaN;
    if (ignoreNaN || count[j] === matrix.rows) continue;
    count[j] = matrix.rows;
    for (const statistic of [min, max, sum, mean, deviation]) statistic[j] = NaN;
  }
  return { count, min, max, sum, mean, deviation };
}
