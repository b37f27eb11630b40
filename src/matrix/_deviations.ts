import { transposeInto } from "../backend/mod.ts";
import { allocateResult } from "./allocation.ts";
import { columnStatistics } from "./column_statistics.ts";
import type { Axis, Grid } from "./grid.ts";

/** Short rows are turned into columns this many elements at a time. */
const BATCH_SIZE = 2 ** 14;

/** The population standard deviation of each column (axis 0) or row (axis 1). */
export function deviations(caller: string, a: Grid, axis: Axis): Float64Array {
  if (axis === 0) return columnStatistics(a).deviation;
  const { rows, cols, data } = a;
  const result = allocateResult(caller, rows);
  const batchRows = Math.ceil(BATCH_SIZE / Math.max(1, cols));
  for (let i = 0; i < rows; i += batchRows) {
    const count = Math.min(batchRows, rows - i);
    const batch = data.subarray(i * cols, (i + count) * cols);
    const columns = count === 1 ? batch : new Float64Array(batch.length);
    if (count > 1) transposeInto(count, cols, batch, 0, cols, columns, 0, count);
    result.set(columnStatistics({ rows: cols, cols: count, data: columns }).deviation, i);
  }
  return result;
}
