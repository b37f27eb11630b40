// Checks for the routines that work in place. A foreign function trusts its arguments, so these stand between a typo and
// a crashed process.

import { badArgument, checkInteger } from "./arguments.ts";
import { ArgumentError, DimensionError } from "./errors.ts";
import { MAX_ELEMENTS } from "./limits.ts";

/** Requires a size that a 32-bit BLAS can take. */
export function checkSize(caller: string, name: string, value: number): void {
  checkInteger(caller, name, value, 0, MAX_ELEMENTS);
}

function checkRoom(caller: string, name: string, length: number, needed: number): void {
  if (length < needed) throw new DimensionError(`${caller}: ${name} has length ${length}, but needs ${needed}`);
  if (needed > MAX_ELEMENTS) {
    throw new ArgumentError(`${caller}: ${name} spans ${needed} elements, but the limit is ${MAX_ELEMENTS}`);
  }
}

/** Requires a `Float64Array` of at least `needed` elements. */
export function checkBuffer(caller: string, name: string, buffer: Float64Array, needed: number = 0): void {
  if (!(buffer instanceof Float64Array)) throw badArgument(caller, name, "a Float64Array", buffer);
  checkRoom(caller, name, buffer.length, needed);
}

/** Requires an `Int32Array` of at least `needed` elements. */
export function checkIndexBuffer(caller: string, name: string, buffer: Int32Array, needed: number): void {
  if (!(buffer instanceof Int32Array)) throw badArgument(caller, name, "an Int32Array", buffer);
  checkRoom(caller, name, buffer.length, needed);
}

/** Requires a row-major rows×cols matrix with leading dimension `ld`. */
export function checkMatrixBuffer(
  caller: string,
  name: string,
  rows: number,
  cols: number,
  buffer: Float64Array,
  ld: number,
): void {
  if (!Number.isInteger(ld) || ld < cols || ld < 1 || ld > MAX_ELEMENTS) {
    throw badArgument(caller, `ld${name}`, `an integer from ${Math.max(1, cols)} to ${MAX_ELEMENTS}`, ld);
  }
  checkBuffer(caller, name, buffer, rows === 0 || cols === 0 ? 0 : (rows - 1) * ld + cols);
}

/**
 * Requires n elements `inc` apart, and returns the index of the first. That is `start` if given; otherwise a negative
 * increment walks backwards to index 0, as in BLAS.
 */
export function checkVectorBuffer(
  caller: string,
  name: string,
  n: number,
  buffer: Float64Array,
  inc: number,
  start?: number,
): number {
  if (!Number.isInteger(inc) || inc === 0 || Math.abs(inc) > MAX_ELEMENTS) {
    throw badArgument(caller, `the increment of ${name}`, `a non-zero integer within ±${MAX_ELEMENTS}`, inc);
  }
  const span = Math.max(0, n - 1) * inc, lowest = span < 0 ? -span : 0;
  if (start !== undefined) checkInteger(caller, `the start of ${name}`, start, lowest);
  const first = start ?? lowest;
  checkBuffer(caller, name, buffer, n === 0 ? 0 : first + Math.max(0, span) + 1);
  return first;
}

/** Refuses an output that is also an input, which would be overwritten while it is being read. */
export function checkDistinct(
  caller: string,
  outputName: string,
  output: Float64Array,
  ...inputs: Float64Array[]
): void {
  if (output.length > 0 && inputs.includes(output)) {
    throw new ArgumentError(`${caller}: ${outputName} must not be the same array as an input`);
  }
}
