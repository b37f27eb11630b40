// How data comes in. NaN is refused unless the caller asks to leave it out, and ±Infinity always is.

import { ArgumentError, asVector, badArgument, checkBoolean, checkLength, findNonFinite } from "../core/mod.ts";
import { asMatrix, type Matrix, type MatrixLike } from "../matrix/mod.ts";
import type { DataOptions } from "./options.ts";

function ignoresNaN(caller: string, { ignoreNaN = false }: DataOptions): boolean {
  checkBoolean(caller, "ignoreNaN", ignoreNaN);
  return ignoreNaN;
}

/** Whether `values` hold NaN that may be left out. It throws for any other value that is not finite. */
function hasGaps(caller: string, values: Float64Array, options: DataOptions, place: (i: number) => string): boolean {
  const isLenient = ignoresNaN(caller, options);
  const first = findNonFinite(values);
  if (first < 0) return false;
  const bad = isLenient ? values.findIndex((value) => Math.abs(value) === Infinity) : first;
  if (bad < 0) return true;
  if (!Number.isNaN(values[bad])) throw badArgument(caller, place(bad), "a finite number", values[bad]);
  throw new ArgumentError(`${caller}: ${place(bad)} is NaN; pass { ignoreNaN: true } to leave missing values out`);
}

function checkEnough(caller: string, what: string, count: number, given: number, least: number): void {
  if (count >= least) return;
  const note = count < given ? " without NaN" : "";
  throw new ArgumentError(`${caller}: the number of ${what} must be at least ${least}, but is ${count}${note}`);
}

function keepWhere(values: Float64Array, isKept: (i: number) => boolean): Float64Array {
  const kept = new Float64Array(values.length);
  let count = 0;
  for (let i = 0; i < values.length; i++) if (isKept(i)) kept[count++] = values[i];
  return kept.subarray(0, count);
}

/** At least `least` finite values, for reading only. */
export function asSample(
  caller: string,
  name: string,
  values: ArrayLike<number>,
  options: DataOptions,
  least: number,
): Float64Array {
  const given = asVector(caller, name, values);
  const isComplete = !hasGaps(caller, given, options, (i) => `${name}[${i}]`);
  const sample = isComplete ? given : keepWhere(given, (i) => !Number.isNaN(given[i]));
  checkEnough(caller, `values in ${name}`, sample.length, given.length, least);
  return sample;
}

/** At least `least` finite pairs, for reading only. A NaN that is left out takes its partner with it. */
export function asPairs(
  caller: string,
  x: ArrayLike<number>,
  y: ArrayLike<number>,
  options: DataOptions,
  least: number,
): [Float64Array, Float64Array] {
  const first = asVector(caller, "x", x);
  const second = asVector(caller, "y", y);
  checkLength(caller, "y", second, first.length);
  const gaps = [hasGaps(caller, first, options, (i) => `x[${i}]`), hasGaps(caller, second, options, (i) => `y[${i}]`)];
  const isComplete = (i: number): boolean => !Number.isNaN(first[i] + second[i]);
  const pairs: [Float64Array, Float64Array] = gaps.includes(true)
    ? [keepWhere(first, isComplete), keepWhere(second, isComplete)]
    : [first, second];
  checkEnough(caller, "pairs", pairs[0].length, first.length, least);
  return pairs;
}

/** At least `least` finite rows, for reading only. A NaN that is left out takes its row with it. */
export function asRows(caller: string, table: MatrixLike, options: DataOptions, least: number): Matrix {
  const given = asMatrix(caller, "table", table);
  const { rows, cols, data } = given;
  let complete = given;
  if (hasGaps(caller, data, options, (i) => `row ${Math.floor(i / cols)}, column ${i % cols} of table`)) {
    const indices = Int32Array.from({ length: rows }, (_, i) => i);
    complete = given.selectRows(indices.filter((i) => !data.subarray(i * cols, (i + 1) * cols).includes(NaN)));
  }
  checkEnough(caller, "rows in table", complete.rows, rows, least);
  return complete;
}
