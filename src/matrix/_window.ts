// WebAssembly sees only its own memory. So an operand passes through a window that stays in cache, a tile at a time.

import { copyBlock, withWorkspace } from "../backend/mod.ts";
import { TILE_KERNELS, type TileKernels } from "./_tile_kernels.ts";

/** The most elements in a tile. */
export const TILE_SIZE = 4096;

/** SIMD kernels take several elements at a time, and so may touch a few beyond a region's last. */
const REGION_SIZE = TILE_SIZE + 8;

/** An element counts as this many operations in deciding whether an operand is too small for WebAssembly. */
const WORK_PER_ELEMENT = 16;

/** Three regions of a workspace, as offsets into its heap, and the kernels that work on them. */
export interface Window {
  heap: Float64Array;
  kernels: TileKernels;
  tile: number;
  /** Room for the other operand's tile, or for a running value of each of the tile's rows or columns. */
  first: number;
  second: number;
}

/** Runs `task` in the window that suits an operand of `count` elements. */
export function withWindow<T>(caller: string, count: number, task: (window: Window) => T): T {
  // Beyond a tile the work is the same again, and none of it is for BLAS or for threads.
  const work = WORK_PER_ELEMENT * Math.min(count, TILE_SIZE);
  return withWorkspace(caller, work, 3 * REGION_SIZE, (ws) => {
    const tile = ws.vector(3 * REGION_SIZE).offset;
    const kernels = ws.kernels(TILE_KERNELS);
    return task({ heap: ws.heap, kernels, tile, first: tile + REGION_SIZE, second: tile + 2 * REGION_SIZE });
  });
}

/** The tiles of a matrix are several whole rows or a piece of one, so each is contiguous. */
export function tileShape(cols: number): { height: number; width: number } {
  const width = Math.max(1, Math.min(cols, TILE_SIZE));
  return { height: Math.floor(TILE_SIZE / width), width };
}

/** Copies `count` elements from `start` on. */
export function copyRun(count: number, from: Float64Array, start: number, to: Float64Array, at: number): void {
  copyBlock(1, count, from, start, count, to, at, count);
}
