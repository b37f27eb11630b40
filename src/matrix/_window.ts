// WebAssembly sees only its own memory. So an operand passes through a window that stays in cache, a tile at a time.

import { copyBlock } from "../backend/mod.ts";
import { plainTileKernels, type TileKernels } from "./_tile_kernels.ts";

/** The most elements in a tile. */
export const TILE_SIZE = 4096;

/** SIMD kernels take two elements at a time, and so may touch one beyond a region's last. */
const REGION_SIZE = TILE_SIZE + 8;

/** Where the window's three regions start: the tile, and two running values for each of its rows or columns. */
export const TILE = 0;
export const FIRST = REGION_SIZE;
export const SECOND = 2 * REGION_SIZE;

/** A small memory and the kernels that work in it. */
export interface Window {
  heap: Float64Array;
  kernels: TileKernels;
}

let plain: Window | undefined;

/** The window that suits an operand of `count` elements. */
export function windowFor(_count: number): Window {
  const heap = plain?.heap ?? new Float64Array(3 * REGION_SIZE);
  return plain ??= { heap, kernels: plainTileKernels(heap) };
}

/** Copies `count` elements from `start` on into the tile. */
export function loadTile({ heap }: Window, data: Float64Array, start: number, count: number): void {
  copyBlock(1, count, data, start, count, heap, TILE, count);
}

/** Copies the tile's first `count` elements out to `start` on. */
export function storeTile({ heap }: Window, data: Float64Array, start: number, count: number): void {
  copyBlock(1, count, heap, TILE, count, data, start, count);
}
