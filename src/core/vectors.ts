import { badArgument } from "./arguments.ts";
import { DimensionError } from "./errors.ts";
import { allocate } from "./limits.ts";

/** Whether `value` is an object with a usable `length`. Strings are not. */
export function isArrayLike(value: unknown): value is ArrayLike<unknown> {
  if (typeof value !== "object" || value === null) return false;
  const length = (value as ArrayLike<unknown>).length;
  return Number.isInteger(length) && length >= 0;
}

/** A validated copy of a vector, which the caller may keep or change. */
export function copyVector(caller: string, name: string, values: ArrayLike<number>): Float64Array {
  if (values instanceof Float64Array) return values.slice();
  if (!isArrayLike(values)) throw badArgument(caller, name, "an array of numbers", values);
  const vector = allocate(caller, values.length);
  for (let i = 0; i < vector.length; i++) {
    const value = values[i];
    if (typeof value !== "number") throw badArgument(caller, `${name}[${i}]`, "a number", value);
    vector[i] = value;
  }
  return vector;
}

/** A validated vector for reading only: it may be the user's own array. */
export function asVector(caller: string, name: string, values: ArrayLike<number>): Float64Array {
  return values instanceof Float64Array ? values : copyVector(caller, name, values);
}

/** The index of the first NaN or ±Infinity, or −1. */
export function findNonFinite(values: Float64Array): number {
  const n = values.length;
  let i = 0;
  // A sum is finite only if its terms are, so most of the scan needs one test for four elements.
  while (i + 4 <= n && ((values[i] + values[i + 1]) + (values[i + 2] + values[i + 3])) * 0 === 0) i += 4;
  for (; i < n; i++) if (!Number.isFinite(values[i])) return i;
  return -1;
}

/** Like {@linkcode asVector}, and refuses NaN and ±Infinity. */
export function asFiniteVector(caller: string, name: string, values: ArrayLike<number>): Float64Array {
  const vector = asVector(caller, name, values);
  const i = findNonFinite(vector);
  if (i >= 0) throw badArgument(caller, `${name}[${i}]`, "a finite number", vector[i]);
  return vector;
}

/** Requires exactly `expected` elements. */
export function checkLength(caller: string, name: string, values: ArrayLike<unknown>, expected: number): void {
  if (values.length !== expected) {
    throw new DimensionError(`${caller}: ${name} has length ${values.length}, but must have length ${expected}`);
  }
}
