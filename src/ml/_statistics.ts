import { asFiniteMatrix, type ColumnStatistics, columnStatistics, type Matrix } from "../matrix/mod.ts";

const SAMPLED_ROWS = 1024;

/** Fresh statistics of the samples. They catch a NaN written in since the `Data` was validated, at no extra cost. */
export function finiteStatistics(caller: string, x: Matrix): ColumnStatistics {
  const statistics = columnStatistics(x);
  if (!statistics.mean.every(Number.isFinite)) asFiniteMatrix(caller, "x", x);
  return statistics;
}

/** Statistics of evenly spaced rows, which save two passes where any rough centre and scale will do. */
export function roughStatistics(x: Matrix): ColumnStatistics {
  if (x.rows <= SAMPLED_ROWS) return columnStatistics(x);
  return columnStatistics(x.selectRows(new Int32Array(SAMPLED_ROWS).map((_, i) => i * x.rows / SAMPLED_ROWS)));
}
