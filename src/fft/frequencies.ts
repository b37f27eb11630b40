import { asVector, checkOptions, isArrayLike } from "../core/mod.ts";
import { allocateResult, asMatrix, Matrix, type MatrixLike } from "../matrix/mod.ts";
import { checkTransformLength, sampleRateOf } from "./_operands.ts";
import { termCount } from "./engine/real_transform.ts";
import type { SamplingOptions } from "./types.ts";

function checkedRate(caller: string, length: number, options: SamplingOptions): number {
  checkTransformLength(caller, "length", length);
  checkOptions(caller, options, ["sampleRate"]);
  return sampleRateOf(caller, options);
}

/** The frequency of each term that `fft` gives for `length` samples: zero, the positive ones, then the negative ones. */
export function fftFrequencies(length: number, options: SamplingOptions = {}): Float64Array {
  const spacing = checkedRate("fftFrequencies", length, options) / length;
  const frequencies = allocateResult("fftFrequencies", length);
  for (let k = 0; k < length; k++) frequencies[k] = (2 * k < length ? k : k - length) * spacing;
  return frequencies;
}

/**
 * The frequency of each term that `rfft` gives for `length` samples.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { rfftFrequencies } from "@sauro/sci/fft";
 * assert.deepEqual([...rfftFrequencies(4, { sampleRate: 100 })], [0, 25, 50]);
 * ```
 */
export function rfftFrequencies(length: number, options: SamplingOptions = {}): Float64Array {
  const spacing = checkedRate("rfftFrequencies", length, options) / length;
  const frequencies = allocateResult("rfftFrequencies", termCount(length));
  for (let k = 0; k < frequencies.length; k++) frequencies[k] = k * spacing;
  return frequencies;
}

/** Copies values to `out`, moved on by `distance` places and wrapped around. */
function roll(values: Float64Array, distance: number, out: Float64Array): Float64Array {
  const cut = values.length - distance;
  out.set(values.subarray(0, cut), distance);
  out.set(values.subarray(cut));
  return out;
}

function isTable(values: ArrayLike<number> | MatrixLike): values is MatrixLike {
  return values instanceof Matrix || (Array.isArray(values) && isArrayLike(values[0]));
}

function shiftByHalf(
  caller: string,
  values: ArrayLike<number> | MatrixLike,
  round: (half: number) => number,
): Float64Array | Matrix {
  if (!isTable(values)) {
    const vector = asVector(caller, "values", values);
    return roll(vector, round(vector.length / 2), allocateResult(caller, vector.length));
  }
  const { rows, cols, data } = asMatrix(caller, "values", values);
  const result = new Matrix(rows, cols);
  for (let i = 0; i < rows; i++) {
    const start = (i + round(rows / 2)) % rows * cols;
    roll(data.subarray(i * cols, (i + 1) * cols), round(cols / 2), result.data.subarray(start, start + cols));
  }
  return result;
}

/** Reorders terms, or their frequencies, so that the frequencies ascend and zero is in the middle. */
export function fftShift(values: ArrayLike<number>): Float64Array;
/** Reorders both the rows and the columns of a table, so that frequency zero is in the middle. */
export function fftShift(values: MatrixLike): Matrix;
export function fftShift(values: ArrayLike<number> | MatrixLike): Float64Array | Matrix {
  return shiftByHalf("fftShift", values, Math.floor);
}

/** Undoes {@linkcode fftShift}. The two differ at odd lengths. */
export function ifftShift(values: ArrayLike<number>): Float64Array;
/** Undoes {@linkcode fftShift} of a table. */
export function ifftShift(values: MatrixLike): Matrix;
export function ifftShift(values: ArrayLike<number> | MatrixLike): Float64Array | Matrix {
  return shiftByHalf("ifftShift", values, Math.ceil);
}
