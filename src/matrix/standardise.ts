import { copyRun, TILE_SIZE, tileShape, withWindow } from "./_window.ts";
import type { Grid } from "./grid.ts";

/**
 * out ← (x − centre) / spread, with a value of each for every column, in one pass. It returns how many rows it did: it
 * stops short of any row with an infinite result, and does none that is wider than a tile.
 */
export function standardiseRows(
  caller: string,
  { rows, cols, data }: Grid,
  { centre, spread }: { centre: Float64Array; spread: Float64Array },
  out: Float64Array,
): number {
  if (cols > TILE_SIZE) return 0;
  const height = Math.min(rows, tileShape(cols).height);
  return withWindow(caller, data.length, ({ heap, kernels, tile, first, second }) => {
    for (let k = 0; k < height; k++) {
      copyRun(cols, centre, 0, heap, first + k * cols);
      copyRun(cols, spread, 0, heap, second + k * cols);
    }
    for (let i = 0; i < rows; i += height) {
      const count = Math.min(height, rows - i) * cols;
      copyRun(count, data, i * cols, heap, tile);
      kernels.sub(count, tile, first);
      kernels.div(count, tile, second);
      if (kernels.hasInfinity(count, tile)) return i;
      copyRun(count, heap, tile, out, i * cols);
    }
    return rows;
  });
}
