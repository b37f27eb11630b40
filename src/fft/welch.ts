import { checkInteger, checkOptions } from "../core/mod.ts";
import { allocateResult } from "../matrix/mod.ts";
import { allocateComplex, asSignal, checkNoOverflow, sampleRateOf } from "./_operands.ts";
import { checkDetrend, multiplicity, taper } from "./_taper.ts";
import { MAX_LENGTH } from "./engine/lengths.ts";
import { termCount, withRealTransform } from "./engine/real_transform.ts";
import { rfftFrequencies } from "./frequencies.ts";
import type { WelchOptions } from "./spectrum_options.ts";
import { sampleWindow } from "./windows.ts";

const DEFAULT_SEGMENT_LENGTH = 256;

/** What {@linkcode welch} gives. */
export interface PowerSpectrum {
  /** From 0 up to half the sample rate. */
  frequencies: Float64Array;
  /** Power per unit of frequency, such as V²/Hz. Its integral estimates the mean square of the detrended signal. */
  density: Float64Array;
  /** How many segments were averaged. Samples after the last whole one are not used. */
  segments: number;
}

/**
 * The power spectral density of evenly spaced samples, as the mean over overlapping segments (Welch, "The use of fast
 * Fourier transform for the estimation of power spectra", 1967). The defaults are those of SciPy.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { welch } from "@sauro/sci/fft";
 * const samples = Array.from({ length: 4096 }, (_, i) => Math.sin(2 * Math.PI * 125 * i / 1000));
 * const { frequencies, density } = welch(samples, { sampleRate: 1000 });
 * assert.equal(frequencies[density.indexOf(Math.max(...density))], 125);
 * ```
 */
export function welch(x: ArrayLike<number>, options: WelchOptions = {}): PowerSpectrum {
  const signal = asSignal("welch", "x", x, 2);
  checkOptions("welch", options, ["sampleRate", "segmentLength", "overlap", "window", "detrend"]);
  const sampleRate = sampleRateOf("welch", options);
  const { segmentLength: n = Math.min(DEFAULT_SEGMENT_LENGTH, signal.length) } = options;
  checkInteger("welch", "segmentLength", n, 2, Math.min(signal.length, MAX_LENGTH));
  const { overlap = Math.floor(n / 2), window = "hann", detrend = "mean" } = options;
  checkInteger("welch", "overlap", overlap, 0, n - 1);
  checkDetrend("welch", detrend);

  const weights = sampleWindow("welch", window, n, n);
  const hop = n - overlap;
  const segments = Math.floor((signal.length - overlap) / hop);
  const tapered = allocateResult("welch", n);
  const terms = allocateComplex("welch", termCount(n));
  const power = allocateResult("welch", termCount(n));
  withRealTransform("welch", n, segments, (transform) => {
    const { re, im } = terms;
    for (let segment = 0; segment < segments; segment++) {
      taper(signal.subarray(segment * hop, segment * hop + n), detrend, weights, tapered);
      transform.forward(tapered, terms);
      for (let k = 0; k < power.length; k++) power[k] += re[k] * re[k] + im[k] * im[k];
    }
  });

  const windowPower = weights.reduce((sum, weight) => sum + weight * weight, 0);
  const density = power.map((sum, k) => multiplicity(k, n) * (sum / (segments * windowPower)) / sampleRate);
  checkNoOverflow("welch", density);
  return { frequencies: rfftFrequencies(n, { sampleRate }), density, segments };
}
