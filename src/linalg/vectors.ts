import { asVector, checkBoolean, checkFinite, checkInteger, checkOptions } from "../core/mod.ts";
import { allocateResult, Matrix } from "../matrix/mod.ts";

/**
 * `count` evenly spaced numbers from exactly `start` to exactly `stop`. With `endpoint: false` they end one step short
 * of it. `LinearIter` of `/iter` gives such numbers one at a time.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { linspace } from "@sauro/sci/linalg";
 * assert.deepEqual([...linspace(0, 1, 5)], [0, 0.25, 0.5, 0.75, 1]);
 * ```
 */
export function linspace(
  start: number,
  stop: number,
  count: number = 50,
  options: { endpoint?: boolean } = {},
): Float64Array {
  checkFinite("linspace", "start", start);
  checkFinite("linspace", "stop", stop);
  checkFinite("linspace", "stop − start", stop - start);
  checkInteger("linspace", "count", count);
  checkOptions("linspace", options, ["endpoint"]);
  const { endpoint = true } = options;
  checkBoolean("linspace", "endpoint", endpoint);
  const steps = Math.max(1, endpoint ? count - 1 : count);
  const step = (stop - start) / steps;
  const values = allocateResult("linspace", count);
  for (let i = 0; i < count; i++) values[i] = i === steps ? stop : start + i * step;
  return values;
}

/** The running sums of a vector, with their rounding errors compensated. A `Matrix` has a method of this name. */
export function cumSum(values: ArrayLike<number>): Float64Array {
  const vector = asVector("cumSum", "values", values);
  return new Matrix(1, vector.length, vector).cumSum();
}

/** Merges from[start…middle) and from[middle…end), each in order of `keys`, into `to`. Ties go to the first run. */
function merge(keys: Float64Array, from: Int32Array, to: Int32Array, start: number, middle: number, end: number): void {
  let left = start;
  let right = middle;
  let p = start;
  while (left < middle && right < end) to[p++] = keys[from[right]] < keys[from[left]] ? from[right++] : from[left++];
  while (left < middle) to[p++] = from[left++];
  while (right < end) to[p++] = from[right++];
}

/**
 * The indices that put a vector in ascending order. Equal values keep their order, and NaN comes last.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { argSort } from "@sauro/sci/linalg";
 * assert.deepEqual([...argSort([30, NaN, 10, 20])], [2, 3, 0, 1]);
 * ```
 */
export function argSort(values: ArrayLike<number>): Int32Array {
  const keys = asVector("argSort", "values", values);
  let order = new Int32Array(keys.length);
  let count = 0;
  for (let i = 0; i < keys.length; i++) if (!Number.isNaN(keys[i])) order[count++] = i;
  for (let i = 0, p = count; p < keys.length; i++) if (Number.isNaN(keys[i])) order[p++] = i;
  // The engine's own sort calls back for every comparison, which takes twice as long.
  let spare = order.slice();
  for (let run = 1; run < count; run *= 2) {
    for (let start = 0; start < count; start += 2 * run) {
      merge(keys, order, spare, start, Math.min(start + run, count), Math.min(start + 2 * run, count));
    }
    [order, spare] = [spare, order];
  }
  return order;
}
