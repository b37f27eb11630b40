// What is done to a stretch of a signal before its spectrum is taken, and how that spectrum is folded.

import { checkChoice } from "../core/mod.ts";
import type { Detrend } from "./spectrum_options.ts";

export function checkDetrend(caller: string, detrend: Detrend): void {
  checkChoice(caller, "detrend", detrend, ["mean", "linear", "none"]);
}

/** Writes x less its mean. Measuring from the first sample keeps the digits of a small signal on a large offset. */
function removeMean(x: Float64Array, out: Float64Array): void {
  const origin = x[0];
  let sum = 0;
  for (let i = 0; i < x.length; i++) sum += x[i] - origin;
  const mean = sum / x.length;
  for (let i = 0; i < x.length; i++) out[i] = x[i] - origin - mean;
}

/** Takes the least-squares slope out of two or more values whose mean is zero. */
function removeSlope(x: Float64Array): void {
  const n = x.length;
  const middle = (n - 1) / 2;
  let moment = 0;
  for (let i = 0; i < n; i++) moment += (i - middle) * x[i];
  const slope = moment / (n * (n * n - 1) / 12);
  for (let i = 0; i < n; i++) x[i] -= slope * (i - middle);
}

/** Writes x, less its trend and times the weights, to `out`. */
export function taper(x: Float64Array, detrend: Detrend, weights: Float64Array, out: Float64Array): void {
  if (detrend === "none") out.set(x);
  else removeMean(x, out);
  if (detrend === "linear") removeSlope(out);
  for (let i = 0; i < out.length; i++) out[i] *= weights[i];
}

/** How many terms of a transform of n real numbers term k stands for: itself, and mostly one of negative frequency. */
export function multiplicity(k: number, n: number): number {
  return k === 0 || 2 * k === n ? 1 : 2;
}
