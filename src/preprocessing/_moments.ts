import { columnStatistics, type Matrix } from "../matrix/mod.ts";

const BLOCK_ROWS = 64;
const SAMPLE_ROWS = 128;
const ONE_PASS_ROWS = 1024;

/** Adds Σd, Σd² and the count of NaN to each column's three `sums`, for d = x − shift. */
function addBlock(data: Float64Array, start: number, end: number, shift: Float64Array, sums: Float64Array): void {
  const cols = shift.length | 0;
  for (let j = 0; j < cols; j++) {
    const centre = shift[j];
    let linear = 0, square = 0;
    for (let p = start + j; p < end; p += cols) {
      const d = data[p] - centre;
      if (d !== d) sums[3 * j + 2]++;
      else linear += d, square += d * d;
    }
    sums[3 * j] += linear;
    sums[3 * j + 1] += square;
  }
}

/**
 * The mean and population deviation of each column, ignoring NaN, as `columnStatistics` gives them. A tall table takes one
 * pass, about the mean of a sample of its rows. That loses nothing while the sample's mean is within a deviation of the
 * true one and the squares stay in range; the columns for which that fails take the careful way.
 */
export function meanAndDeviation(matrix: Matrix): { mean: Float64Array; deviation: Float64Array } {
  const { rows, cols, data } = matrix;
  if (rows < ONE_PASS_ROWS) return columnStatistics(matrix, { ignoreNaN: true });
  const sample = matrix.selectRows(Array.from({ length: SAMPLE_ROWS }, (_, i) => Math.floor(i * rows / SAMPLE_ROWS)));
  const { mean } = columnStatistics(sample, { ignoreNaN: true }), sums = new Float64Array(3 * cols);
  for (let start = 0; start < data.length; start += BLOCK_ROWS * cols) {
    addBlock(data, start, Math.min(data.length, start + BLOCK_ROWS * cols), mean, sums);
  }
  const deviation = new Float64Array(cols), doubtful: number[] = [];
  for (let j = 0; j < cols; j++) {
    const count = rows - sums[3 * j + 2],
      offset = sums[3 * j] / count,
      variance = sums[3 * j + 1] / count - offset ** 2;
    mean[j] += offset;
    deviation[j] = Math.sqrt(variance);
    if (!(variance > offset ** 2 && variance > 1e-280 && variance < 1e280 && Number.isFinite(mean[j]))) {
      doubtful.push(j);
    }
  }
  if (doubtful.length === 0) return { mean, deviation };
  const careful = columnStatistics(matrix.selectColumns(doubtful), { ignoreNaN: true });
  doubtful.forEach((j, k) => {
    mean[j] = careful.mean[k];
    deviation[j] = careful.deviation[k];
  });
  return { mean, deviation };
}
