import { columnStatistics, isOnlyRounding, type Matrix } from "../matrix/mod.ts";

const BLOCK_ROWS = 64;
const SAMPLE_ROWS = 128;
const ONE_PASS_ROWS = 1024;

/** One value for each column in each field. */
export interface Moments {
  mean: Float64Array;
  deviation: Float64Array;
}

/** Adds Σd, Σd² and the count of NaN to each column's three `sums`, for d = x − shift. */
function addBlock(data: Float64Array, start: number, end: number, shift: Float64Array, sums: Float64Array): void {
  const cols = shift.length | 0;
  for (let j = 0; j < cols; j++) {
    const centre = shift[j];
    let linear = 0;
    let square = 0;
    for (let p = start + j; p < end; p += cols) {
      const d = data[p] - centre;
      if (d !== d) {
        sums[3 * j + 2]++;
      } else {
        linear += d;
        square += d * d;
      }
    }
    sums[3 * j] += linear;
    sums[3 * j + 1] += square;
  }
}

function carefulMoments(matrix: Matrix): Moments {
  const { min, max, mean, deviation } = columnStatistics(matrix, { ignoreNaN: true });
  // The extremes decide, because one real outlier among many equal values leaves a deviation as small as rounding does.
  return { mean, deviation: deviation.map((value, j) => isOnlyRounding(min[j], max[j]) ? 0 : value) };
}

/** Whether one pass lost nothing: it was made within a deviation of the mean, in range, and the column clearly varies. */
function isTrustworthy(mean: number, offset: number, deviation: number): boolean {
  const isInRange = deviation > 1e-140 && deviation < 1e140 && Number.isFinite(mean);
  return isInRange && deviation > Math.abs(offset) && !isOnlyRounding(mean, mean + deviation);
}

/**
 * The mean and population deviation of each column, ignoring NaN. The deviation is 0 where the values differ only by
 * rounding. A tall table takes one pass, about the mean of a sample of its rows; the columns for which that cannot be
 * trusted take the careful way.
 */
export function meanAndDeviation(matrix: Matrix): Moments {
  const { rows, cols, data } = matrix;
  if (rows < ONE_PASS_ROWS) return carefulMoments(matrix);
  const sample = matrix.selectRows(Array.from({ length: SAMPLE_ROWS }, (_, i) => Math.floor(i * rows / SAMPLE_ROWS)));
  const { mean } = columnStatistics(sample, { ignoreNaN: true });
  const sums = new Float64Array(3 * cols);
  for (let start = 0; start < data.length; start += BLOCK_ROWS * cols) {
    addBlock(data, start, Math.min(data.length, start + BLOCK_ROWS * cols), mean, sums);
  }
  const deviation = new Float64Array(cols);
  const doubtful: number[] = [];
  for (let j = 0; j < cols; j++) {
    const count = rows - sums[3 * j + 2];
    const offset = sums[3 * j] / count;
    mean[j] += offset;
    deviation[j] = Math.sqrt(sums[3 * j + 1] / count - offset ** 2);
    if (!isTrustworthy(mean[j], offset, deviation[j])) doubtful.push(j);
  }
  if (doubtful.length === 0) return { mean, deviation };
  const careful = carefulMoments(matrix.selectColumns(doubtful));
  doubtful.forEach((j, k) => {
    mean[j] = careful.mean[k];
    deviation[j] = careful.deviation[k];
  });
  return { mean, deviation };
}
