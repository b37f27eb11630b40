import { checkBoolean, checkChoice, checkOptions } from "../core/mod.ts";
import { allocateResult } from "../matrix/mod.ts";
import { checkTransformLength } from "./_operands.ts";

/** The name of a window. */
export type WindowName = "rectangular" | "hann" | "hamming" | "blackman" | "blackman-harris" | "flat-top";

/**
 * The aₖ of each window Σ aₖ·cos kθ, for θ from −π to π (Harris, "On the use of windows for harmonic analysis with the
 * discrete Fourier transform", 1978; the flat top is that of D'Antona and Ferrero, 2006).
 */
const COSINE_SUMS: Record<WindowName, readonly number[]> = {
  "rectangular": [1],
  "hann": [0.5, 0.5],
  "hamming": [0.54, 0.46],
  "blackman": [0.42, 0.5, 0.08],
  "blackman-harris": [0.35875, 0.48829, 0.14128, 0.01168],
  "flat-top": [0.21557895, 0.41663158, 0.277263158, 0.083578947, 0.006947368],
};

/** The weights of a window that would repeat after `period` samples. */
export function sampleWindow(caller: string, window: WindowName, length: number, period: number): Float64Array {
  checkChoice(caller, "window", window, Object.keys(COSINE_SUMS));
  if (length === 1) return Float64Array.of(1);
  const coefficients = COSINE_SUMS[window];
  const weights = allocateResult(caller, length);
  for (let i = 0; 2 * i <= period; i++) {
    const angle = Math.PI * (2 * i / period - 1);
    let weight = coefficients[0];
    for (let k = 1; k < coefficients.length; k++) weight += coefficients[k] * Math.cos(k * angle);
    weights[i] = weight;
    if (period - i < length) weights[period - i] = weight;
  }
  return weights;
}

/**
 * The weights of a window. It is periodic, as spectra need, unless `symmetric` is set, as the design of filters needs.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { windowWeights } from "@sauro/sci/fft";
 * assert.deepEqual([...windowWeights("hann", 3, { symmetric: true })], [0, 1, 0]);
 * ```
 */
export function windowWeights(window: WindowName, length: number, options: { symmetric?: boolean } = {}): Float64Array {
  checkTransformLength("windowWeights", "length", length);
  checkOptions("windowWeights", options, ["symmetric"]);
  const { symmetric = false } = options;
  checkBoolean("windowWeights", "symmetric", symmetric);
  return sampleWindow("windowWeights", window, length, symmetric ? length - 1 : length);
}
