import { asFiniteVector, asVector, checkOptions } from "../core/mod.ts";
import { allocateResult } from "../matrix/mod.ts";
import {
  allocateComplex,
  asComplexVector,
  checkEnough,
  checkNoOverflow,
  checkTransformLength,
  evenLengthOf,
} from "./_operands.ts";
import { withComplexTransform } from "./engine/complex_transform.ts";
import { termCount, withRealTransform } from "./engine/real_transform.ts";
import type { ComplexVector, ComplexVectorLike, TransformOptions } from "./types.ts";

function lengthOf(caller: string, options: TransformOptions, byDefault: () => number): number {
  checkOptions(caller, options, ["length"]);
  const { length = byDefault() } = options;
  checkTransformLength(caller, "length", length);
  return length;
}

function transformVector(
  caller: string,
  direction: "forward" | "inverse",
  z: ComplexVectorLike,
  options: TransformOptions,
): ComplexVector {
  const input = asComplexVector(caller, "z", z);
  const n = lengthOf(caller, options, () => input.re.length);
  const result = allocateComplex(caller, n);
  withComplexTransform(caller, n, 1, (transform) => transform[direction](input, result));
  checkNoOverflow(caller, result.re, result.im);
  return result;
}

/**
 * The discrete Fourier transform, Σⱼ zⱼ·e^(−2πijk/n) for k < n. It takes O(n log n) time at every length.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { fft } from "@sauro/sci/fft";
 * const { re, im } = fft({ re: [1, 2], im: [5, 3] });
 * assert.deepEqual([[...re], [...im]], [[3, -1], [8, 2]]);
 * ```
 */
export function fft(z: ComplexVectorLike, options: TransformOptions = {}): ComplexVector {
  return transformVector("fft", "forward", z, options);
}

/** The inverse of {@linkcode fft}, (1/n)·Σₖ zₖ·e^(2πijk/n) for j < n. */
export function ifft(z: ComplexVectorLike, options: TransformOptions = {}): ComplexVector {
  return transformVector("ifft", "inverse", z, options);
}

/**
 * The first ⌊n/2⌋ + 1 terms of the transform of n real numbers. The others are their conjugates.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { irfft, rfft } from "@sauro/sci/fft";
 * const terms = rfft([1, 2, 3, 4]);
 * assert.deepEqual([[...terms.re], [...terms.im]], [[10, -2, -2], [0, 2, 0]]);
 * assert.deepEqual([...irfft(terms)], [1, 2, 3, 4]);
 * ```
 */
export function rfft(x: ArrayLike<number>, options: TransformOptions = {}): ComplexVector {
  const signal = asVector("rfft", "x", x);
  checkEnough("rfft", "x", signal, 1);
  const n = lengthOf("rfft", options, () => signal.length);
  const result = allocateComplex("rfft", termCount(n));
  withRealTransform("rfft", n, 1, (transform) => transform.forward(signal, result));
  // Term 0 is the sum of the samples, so they need searching only when it is not finite.
  if (!Number.isFinite(result.re[0])) asFiniteVector("rfft", "x", signal);
  checkNoOverflow("rfft", result.re, result.im);
  return result;
}

/**
 * The inverse of {@linkcode rfft}. Signals of 2m − 2 and of 2m − 1 samples both have m terms, so an odd `length` must be
 * given. The imaginary parts of term 0 and of term length/2 are ignored.
 *
 * @throws {ArgumentError} when `length` is left out and the last term is not real, as it would be for an even length.
 */
export function irfft(z: ComplexVectorLike, options: TransformOptions = {}): Float64Array {
  const terms = asComplexVector("irfft", "z", z);
  const n = lengthOf("irfft", options, () => evenLengthOf("irfft", "length", terms, terms.re.length));
  const result = allocateResult("irfft", n);
  withRealTransform("irfft", n, 1, (transform) => transform.inverse(terms, result));
  checkNoOverflow("irfft", result);
  return result;
}
