// Winitzki's approximation (2008) gives nearly three digits, and each of two steps of Halley's method triples them.

import { checkNumber } from "../core/mod.ts";
import { polynomial12 } from "./_polynomial.ts";
import { erf, erfc } from "./erf.ts";
import { LOG_ERFC_FAR } from "./tables/erf.generated.ts";

const SLOPE_AT_ZERO = 2 / Math.sqrt(Math.PI);
const WINITZKI = 0.147;
const HALLEY_STEPS = 2;

/** Roughly the x ≥ 0 for which −ln(1 − erf² x) is `depth`. */
function firstGuess(depth: number): number {
  const middle = 2 / (Math.PI * WINITZKI) - depth / 2;
  const product = depth / WINITZKI;
  const root = Math.sqrt(middle * middle + product);
  return Math.sqrt(middle > 0 ? product / (root + middle) : root - middle);
}

/** The inverse of erf, for |y| ≤ ½. */
function nearZero(y: number): number {
  if (Math.abs(y) < 1e-9) return y / SLOPE_AT_ZERO;
  let x = Math.sign(y) * firstGuess(-Math.log1p(-y * y));
  for (let step = 0; step < HALLEY_STEPS; step++) {
    const newton = (erf(x) - y) * Math.exp(x * x) / SLOPE_AT_ZERO;
    x -= newton / (1 + x * newton);
  }
  return x;
}

/** The inverse of erfc, for 0 ≤ q ≤ ½. It solves for the logarithm, which is nearly a parabola and does not underflow. */
function inTail(q: number): number {
  if (q === 0) return Infinity;
  const logQ = Math.log(q);
  let x = firstGuess(-logQ - Math.log(2 - q));
  for (let step = 0; step < HALLEY_STEPS; step++) {
    const excess = x < 6 ? Math.log1p((erfc(x) - q) / q) : farLogErfc(x) - logQ;
    const hazard = SLOPE_AT_ZERO * Math.exp(-x * x - logQ - excess);
    const newton = excess / hazard;
    x += newton / (1 + newton * (hazard / 2 - x));
  }
  return x;
}

/** ln erfc x, for x ≥ 6. */
function farLogErfc(x: number): number {
  return polynomial12(LOG_ERFC_FAR, 0, 1 / (x * x)) - Math.log(x) - x * x;
}

/**
 * The x for which erf(x) = y. It is ±Infinity at ±1, and NaN beyond.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { erf, inverseErf } from "@sauro/sci/special";
 * assert.ok(Math.abs(inverseErf(erf(0.75)) - 0.75) < 1e-15);
 * ```
 */
export function inverseErf(y: number): number {
  checkNumber("inverseErf", "y", y);
  const size = Math.abs(y);
  if (!(size <= 1)) return NaN;
  return size <= 0.5 ? nearZero(y) : Math.sign(y) * inTail(1 - size);
}

/** The x for which erfc(x) = q, accurate down to the smallest q. It is Infinity at 0, −Infinity at 2, and NaN beyond. */
export function inverseErfc(q: number): number {
  checkNumber("inverseErfc", "q", q);
  if (!(q >= 0 && q <= 2)) return NaN;
  if (q < 0.5) return inTail(q);
  return q <= 1.5 ? nearZero(1 - q) : -inTail(2 - q);
}
