// The workspace of the multifrontal methods.

import type { Block } from "../../backend/mod.ts";
import { NONE } from "../analysis/_buckets.ts";
import { type FrontTree, trapezoidSize } from "../analysis/_fronts.ts";

/** The order of the largest front, and the most doubles on the stack of updates, which finished columns also pass. */
export interface Room {
  order: number;
  stack: number;
}

/** The room that a tree of fronts needs when no pivot is delayed. */
export function roomFor(
  { pivotStarts, borderSizes, parents }: FrontTree,
  updateSize: (border: number) => number,
): Room {
  const inherited = new Float64Array(parents.length);
  let order = 0;
  let stack = 0;
  let height = 0;
  for (let front = 0; front < parents.length; front++) {
    const pivots = pivotStarts[front + 1] - pivotStarts[front];
    const update = updateSize(borderSizes[front]);
    height -= inherited[front];
    order = Math.max(order, pivots + borderSizes[front]);
    stack = Math.max(stack, height + Math.max(update, trapezoidSize(pivots, borderSizes[front])));
    height += update;
    if (parents[front] !== NONE) inherited[parents[front]] += update;
  }
  return { order, stack };
}

/** A vector's memory as integers, which is how the kernels read a list of places. */
export function integersIn({ data, offset, rows }: Block): Int32Array {
  return new Int32Array(data.buffer, data.byteOffset + offset * Float64Array.BYTES_PER_ELEMENT, rows);
}
