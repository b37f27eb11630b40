// Linear maps that an iteration applies many times, which repays copying their arrays to where the SIMD kernels run.

import { type Block, footprint, type Workspace } from "../../backend/mod.ts";
import { multiplyVector } from "../_arithmetic.ts";
import type { Compressed } from "../_compressed.ts";
import type { CholeskyInverse } from "../direct/_cholesky_inverse.ts";
import { RESIDENT } from "./kernels.ts";

/** Writes the image of x into y. Both are contiguous vectors of the workspace. */
export type BlockMap = (x: Block, y: Block) => void;

/** A linear map that takes `space` doubles of a workspace. */
export interface ResidentMap {
  space: number;
  moveInto(ws: Workspace): BlockMap;
}

type Numbers = Float64Array | Int32Array;

/** Above this many doubles (256 MiB), a second copy is too high a price for the speed. */
const MAX_SPACE = 2 ** 25;

/** A contiguous vector's memory. */
export function viewOf({ data, offset, rows }: Block): Float64Array {
  return data.subarray(offset, offset + rows);
}

function doublesIn(array: Numbers): number {
  return Math.ceil(array.byteLength / Float64Array.BYTES_PER_ELEMENT);
}

function spaceFor(arrays: Numbers[]): number {
  return arrays.reduce((total, array) => total + footprint(doublesIn(array), 1), 0);
}

/** Copies an array into the workspace, and returns its offset. */
function store(ws: Workspace, array: Numbers): number {
  const room = ws.vector(doublesIn(array));
  const { buffer, byteOffset } = viewOf(room);
  new Uint8Array(buffer, byteOffset).set(new Uint8Array(array.buffer, array.byteOffset, array.byteLength));
  return room.offset;
}

/** A map that leaves its arrays where they are. */
export function nonResident(apply: (x: Float64Array, y: Float64Array) => void): ResidentMap {
  return { space: 0, moveInto: () => (x, y) => apply(viewOf(x), viewOf(y)) };
}

/** y ← A·x for a square A. The vectors must not overlap. */
export function residentProduct(a: Compressed): ResidentMap {
  const arrays = [a.rowStarts, a.columnIndices, a.values];
  const space = spaceFor(arrays);
  if (space > MAX_SPACE) return nonResident((x, y) => multiplyVector(a, x, y));
  return {
    space,
    moveInto(ws: Workspace): BlockMap {
      const [rowStarts, columnIndices, values] = arrays.map((array) => store(ws, array));
      return (x, y) => ws.kernels(RESIDENT).multiplyRows(a.rows, rowStarts, columnIndices, values, x.offset, y.offset);
    },
  };
}

/** x ← A⁻¹·b. */
export function residentInverse({ factor, orderedScales, apply }: CholeskyInverse): ResidentMap {
  const n = orderedScales.length;
  const fronts = factor.pivotStarts.length - 1;
  const arrays = [factor.pivotStarts, factor.borderStarts, factor.borders, factor.valueStarts, factor.values];
  const space = spaceFor([...arrays, factor.order, orderedScales]) + footprint(n, 1);
  if (space > MAX_SPACE) return nonResident(apply);
  return {
    space,
    moveInto(ws: Workspace): BlockMap {
      const [pivotStarts, borderStarts, borders, valueStarts, values] = arrays.map((array) => store(ws, array));
      const order = store(ws, factor.order);
      const scales = store(ws, orderedScales);
      const y = ws.vector(n).offset;
      return (b, x) => {
        const kernels = ws.kernels(RESIDENT);
        kernels.gatherScaled(n, order, scales, b.offset, y);
        kernels.substituteSymmetric(fronts, pivotStarts, borderStarts, borders, valueStarts, values, y);
        kernels.scatterScaled(n, order, scales, y, x.offset);
      };
    },
  };
}
