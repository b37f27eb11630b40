import type { ElementFunction } from "./_tile_kernels.ts";
import { loadTile, storeTile, TILE, TILE_SIZE, windowFor } from "./_window.ts";

/** out ← f(data), element by element. */
export function applyFunction(f: ElementFunction, data: Float64Array, out: Float64Array): void {
  const window = windowFor(data.length);
  for (let start = 0; start < data.length; start += TILE_SIZE) {
    const count = Math.min(TILE_SIZE, data.length - start);
    loadTile(window, data, start, count);
    window.kernels[f](count, TILE);
    storeTile(window, out, start, count);
  }
}
