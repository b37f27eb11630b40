import { checkOptions } from "../core/mod.ts";
import { allocateResult } from "../matrix/mod.ts";
import { allocateComplex, asSignal, checkNoOverflow, checkTransformLength, sampleRateOf } from "./_operands.ts";
import { strongestTone } from "./_peak.ts";
import { checkDetrend, multiplicity, taper } from "./_taper.ts";
import { termCount, withRealTransform } from "./engine/real_transform.ts";
import { rfftFrequencies } from "./frequencies.ts";
import type { Detrend, SpectrumOptions } from "./spectrum_options.ts";
import { sampleWindow, type WindowName } from "./windows.ts";

/** What {@linkcode spectrum} gives. */
export interface Spectrum {
  /** From 0 up to half the sample rate. */
  frequencies: Float64Array;
  /** In the signal's units: A·sin(2πft) shows as A, if f is one of the frequencies. */
  amplitudes: Float64Array;
  /**
   * The strongest sinusoid, located between the frequencies. It is found with a Hann window and without the mean,
   * whatever the options. For a constant signal both fields are 0.
   */
  peak: { frequency: number; amplitude: number };
}

/** The magnitudes of the transform of a signal under a window whose weights add up to 1. */
function windowedMagnitudes(signal: Float64Array, window: WindowName, detrend: Detrend): Float64Array {
  const n = signal.length;
  const weights = sampleWindow("spectrum", window, n, n);
  const tapered = allocateResult("spectrum", n);
  taper(signal, detrend, weights, tapered);
  const terms = allocateComplex("spectrum", termCount(n));
  withRealTransform("spectrum", n, 1, (transform) => transform.forward(tapered, terms));
  const gain = weights.reduce((sum, weight) => sum + weight);
  const magnitudes = terms.re.map((re, k) => Math.hypot(re, terms.im[k]) / gain);
  checkNoOverflow("spectrum", magnitudes);
  return magnitudes;
}

/**
 * The amplitude of each frequency in evenly spaced samples, and the strongest of them. For noise, use `welch`.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { spectrum } from "@sauro/sci/fft";
 * const samples = Array.from({ length: 1000 }, (_, i) => 7 + 3 * Math.sin(2 * Math.PI * 50.3 * i / 1000));
 * const { peak } = spectrum(samples, { sampleRate: 1000 });
 * assert.deepEqual([peak.frequency.toFixed(3), peak.amplitude.toFixed(3)], ["50.300", "3.000"]);
 * ```
 */
export function spectrum(x: ArrayLike<number>, options: SpectrumOptions = {}): Spectrum {
  const signal = asSignal("spectrum", "x", x, 2);
  const n = signal.length;
  checkTransformLength("spectrum", "the length of x", n);
  checkOptions("spectrum", options, ["sampleRate", "window", "detrend"]);
  const sampleRate = sampleRateOf("spectrum", options);
  const { window = "hann", detrend = "mean" } = options;
  checkDetrend("spectrum", detrend);

  const magnitudes = windowedMagnitudes(signal, window, detrend);
  const amplitudes = magnitudes.map((magnitude, k) => multiplicity(k, n) * magnitude);
  checkNoOverflow("spectrum", amplitudes);

  const peakDetrend = detrend === "none" ? "mean" : detrend;
  const servesPeak = window === "hann" && detrend === peakDetrend;
  const tone = strongestTone(servesPeak ? magnitudes : windowedMagnitudes(signal, "hann", peakDetrend), n);
  const peak = { frequency: tone.position * (sampleRate / n), amplitude: tone.amplitude };
  return { frequencies: rfftFrequencies(n, { sampleRate }), amplitudes, peak };
}
