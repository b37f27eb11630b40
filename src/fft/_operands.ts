// How data comes in and goes out. One NaN would spread to every term of a transform, so none is let through.

import { largestMagnitude } from "../backend/mod.ts";
import {
  ArgumentError,
  asFiniteVector,
  badArgument,
  checkInteger,
  checkLength,
  checkPositive,
  DimensionError,
  findNonFinite,
  isArrayLike,
} from "../core/mod.ts";
import { allocateResult, asFiniteMatrix, Matrix, type MatrixLike, shapeOf } from "../matrix/mod.ts";
import { MAX_LENGTH } from "./engine/lengths.ts";
import type { ComplexMatrix, ComplexMatrixLike, ComplexVector, ComplexVectorLike, SamplingOptions } from "./types.ts";

/** An imaginary part below this fraction of the largest term is taken for rounding. */
const NEGLIGIBLE = 1e-12;

function hasParts(value: unknown): value is { re: unknown; im: unknown } {
  return typeof value === "object" && value !== null && "re" in value;
}

/** At least `least` finite values, for reading only. */
export function asSignal(caller: string, name: string, values: ArrayLike<number>, least: number = 1): Float64Array {
  const signal = asFiniteVector(caller, name, values);
  checkEnough(caller, name, signal, least);
  return signal;
}

export function checkEnough(caller: string, name: string, signal: Float64Array, least: number): void {
  if (signal.length >= least) return;
  throw new DimensionError(`${caller}: ${name} has length ${signal.length}, but needs at least ${least}`);
}

/** Finite complex numbers, at least one, for reading only. */
export function asComplexVector(caller: string, name: string, z: ComplexVectorLike): ComplexVector {
  if (isArrayLike(z)) {
    const re = asSignal(caller, name, z);
    return { re, im: allocateResult(caller, re.length) };
  }
  if (!hasParts(z)) throw badArgument(caller, name, "{ re, im } or an array of numbers", z);
  const re = asSignal(caller, `${name}.re`, z.re);
  const im = asFiniteVector(caller, `${name}.im`, z.im);
  checkLength(caller, `${name}.im`, im, re.length);
  return { re, im };
}

/** A finite matrix that can be transformed both ways, for reading only. */
export function asImage(caller: string, name: string, table: MatrixLike): Matrix {
  const matrix = asFiniteMatrix(caller, name, table);
  checkTransformLength(caller, `the number of rows of ${name}`, matrix.rows);
  checkTransformLength(caller, `the number of columns of ${name}`, matrix.cols);
  return matrix;
}

/** Like {@linkcode asImage}, for complex numbers. */
export function asComplexMatrix(caller: string, name: string, z: ComplexMatrixLike): ComplexMatrix {
  if (!hasParts(z)) {
    const re = asImage(caller, name, z);
    return { re, im: new Matrix(re.rows, re.cols) };
  }
  const re = asImage(caller, `${name}.re`, z.re);
  const im = asImage(caller, `${name}.im`, z.im);
  if (re.rows === im.rows && re.cols === im.cols) return { re, im };
  throw new DimensionError(`${caller}: ${name}.re is ${shapeOf(re)}, but ${name}.im is ${shapeOf(im)}`);
}

export function checkTransformLength(caller: string, name: string, length: number): void {
  checkInteger(caller, name, length, 1, MAX_LENGTH);
}

export function sampleRateOf(caller: string, { sampleRate = 1 }: SamplingOptions): number {
  checkPositive(caller, "sampleRate", sampleRate);
  return sampleRate;
}

export function allocateComplex(caller: string, count: number): ComplexVector {
  return { re: allocateResult(caller, count), im: allocateResult(caller, count) };
}

/** Refuses a result that is not finite. The input was, so a sum has overflowed. */
export function checkNoOverflow(caller: string, ...results: Float64Array[]): void {
  if (results.some((result) => findNonFinite(result) >= 0)) {
    throw new ArgumentError(`${caller}: the values are so large that the result overflows; scale them down first`);
  }
}

/**
 * The even length of the real signals whose transforms are the rows of z, with `terms` terms each. An odd length gives
 * as many terms, but its last is not real: then this asks for the `option` instead of giving a wrong signal.
 */
export function evenLengthOf(caller: string, option: string, z: ComplexVector, terms: number): number {
  if (terms === 1) return 1;
  const length = 2 * (terms - 1);
  let imaginary = 0;
  for (let i = terms - 1; i < z.im.length; i += terms) imaginary = Math.max(imaginary, Math.abs(z.im[i]));
  const isReal = imaginary === 0 || imaginary <= NEGLIGIBLE * Math.max(largestMagnitude(z.re), largestMagnitude(z.im));
  if (isReal) return length;
  throw new ArgumentError(
    `${caller}: the highest frequency has an imaginary part of size ${imaginary}, which no even length gives; ` +
      `pass { ${option}: ${length + 1} }, or { ${option}: ${length} } to ignore that part`,
  );
}
