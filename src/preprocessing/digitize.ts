import { ArgumentError, asVector, badArgument, checkBoolean, checkOptions } from "../core/mod.ts";

/** Which end of a bin belongs to it, for {@linkcode digitize}. */
export interface DigitizeOptions {
  /** Whether a value on an edge goes to the bin below that edge. Default false: it goes to the bin above. */
  right?: boolean;
}

/** How many of the ascending edges lie below `value`, or with `inclusive`, not above it. NaN is above them all. */
export function countBelow(edges: Float64Array, value: number, inclusive: boolean): number {
  let low = 0, high = edges.length;
  while (low < high) {
    const middle = low + high >>> 1;
    if (inclusive ? value < edges[middle] : value <= edges[middle]) high = middle;
    else low = middle + 1;
  }
  return low;
}

/**
 * The bin of each value, as in NumPy. For ascending edges that is the i with `bins[i − 1] ≤ value < bins[i]`, so 0 below
 * them all and `bins.length` above. Edges may also descend. NaN counts as larger than any number.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { digitize } from "@sauro/sci/preprocessing";
 * assert.deepEqual([...digitize([0, 1, 1.5, 3, 4], [1, 2, 3])], [0, 1, 1, 3, 3]);
 * ```
 */
export function digitize(
  values: ArrayLike<number>,
  bins: ArrayLike<number>,
  options: DigitizeOptions = {},
): Int32Array {
  const x = asVector("digitize", "values", values), edges = asVector("digitize", "bins", bins);
  checkOptions("digitize", options, ["right"]);
  const { right = false } = options, descends = edges[0] > edges[edges.length - 1];
  checkBoolean("digitize", "right", right);
  edges.forEach((edge, i) => {
    if (Number.isNaN(edge)) throw badArgument("digitize", `bins[${i}]`, "an edge", edge);
    if (descends ? edge > edges[i - 1] : edge < edges[i - 1]) {
      throw new ArgumentError(
        `digitize: bins must ascend or descend, but bins[${i}] is ${edge}, after ${edges[i - 1]}`,
      );
    }
  });
  const ascending = descends ? edges.toReversed() : edges;
  return new Int32Array(x.length).map((_, i) => {
    const below = countBelow(ascending, x[i], !right);
    return descends ? edges.length - below : below;
  });
}
