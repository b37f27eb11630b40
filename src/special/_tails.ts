// The steps that the incomplete gamma and beta functions share.

import { ConvergenceError } from "../core/mod.ts";
import type { Wide } from "../wide/mod.ts";
import { STIRLING_FROM, stirlingRemainder } from "./_log_factorial.ts";
import { piecewise } from "./_polynomial.ts";
import { erfc } from "./erf.ts";
import * as tables from "./tables/gamma.generated.ts";

const { FACTORIAL, LOG_FACTORIAL, STIRLING } = tables;

/** Below this shape, one tail can be so near 1 on the wrong side of the mean that the other needs a series of its own. */
export const SMALL_SHAPE = 0.5;

/** Above this shape, the continued fractions grow long, and {@linkcode asymptoticTail} is exact to rounding. */
export const LARGE_SHAPE = 1e9;

/** A fraction takes up to about 10·∛shape terms. */
const MAX_TERMS = 100_000;

/**
 * b₀ + a₁/(b₁ + a₂/(b₂ + …)). The part from b₁ on is a product of ratios (Lentz, 1976), since near the mean its first
 * convergents swing too widely to be summed. Their differences still tell best when to stop.
 */
export class ContinuedFraction {
  readonly #b0: number = NaN;
  readonly #a1: number = NaN;
  #convergent = NaN;
  #difference = NaN;
  #numeratorRatio = NaN;
  #denominatorRatio = 0;
  #terms = 1;

  constructor(b0: number, a1: number, b1: number) {
    this.#b0 = b0;
    this.#a1 = a1;
    this.#convergent = b1;
    this.#difference = b1;
    this.#numeratorRatio = b1;
  }

  get value(): number {
    return this.#b0 + this.#a1 / this.#convergent;
  }

  get hasConverged(): boolean {
    return !(Math.abs(this.#difference) > 2e-17 * Math.abs(this.#convergent));
  }

  extend(numerator: number, denominator: number): void {
    if (++this.#terms > MAX_TERMS) {
      throw new ConvergenceError(`an incomplete gamma or beta function did not converge in ${MAX_TERMS} terms`);
    }
    const carried = numerator * this.#denominatorRatio;
    this.#denominatorRatio = 1 / (denominator + carried);
    this.#numeratorRatio = denominator + numerator / this.#numeratorRatio;
    this.#convergent *= this.#numeratorRatio / (denominator + carried);
    this.#difference = (this.#terms === 2 ? numerator : -carried * this.#difference) * this.#denominatorRatio;
  }
}

/** aᵃ·e⁻ᵃ/Γ(a + 1), the factor that goes with exp(−deviance). */
export function peak(a: number): number {
  if (a >= STIRLING_FROM) return Math.exp(-stirlingRemainder(a)) / Math.sqrt(a) / Math.sqrt(2 * Math.PI);
  return a ** a * Math.exp(-a) / piecewise(FACTORIAL, 8, a);
}

/** ln Γ(1 + a) for 0 ≤ a ≤ 10, without rounding 1 + a. */
export function smallLogFactorial(a: number): number {
  return piecewise(LOG_FACTORIAL, 8, a);
}

/** ln(Γ(b + a)/Γ(b)) − a·ln(b + 10), for a ≤ 1, with an error that is small beside a. */
export function logGammaGrowth(b: number, a: number): number {
  let growth = 0;
  for (let k = 0; k < STIRLING_FROM; k++) growth -= Math.log1p(a / (b + k));
  // The difference of Stirling's series at s + a and at s, term by term.
  const s = b + STIRLING_FROM;
  const step = a / s;
  const logStep = Math.log1p(step);
  if (step > 1e-30) growth += (s + a - 0.5) * logStep - a;
  let power = 1 / s;
  for (let k = 0; k < STIRLING.length; k++) {
    growth += STIRLING[k] * power * Math.expm1(-(2 * k + 1) * logStep);
    power /= s * s;
  }
  return growth;
}

/**
 * The tail on the far side of a point from the mean, by the leading terms of Temme's uniform expansion (1979). `distance`
 * is from the mean, in standard deviations. `skewness` is positive when the tail asked for is the longer one.
 */
export function asymptoticTail(deviance: Wide, distance: Wide, skewness: number): number {
  if (deviance.high > 800) return 0;
  const density = deviance.neg().exp() / Math.sqrt(2 * Math.PI);
  if (distance.high < 1e-10) return 0.5 - density * (distance.high + skewness / 6);
  const root = deviance.sqrt();
  const normalTail = erfc(root.high) / 2 - Math.SQRT2 * density * root.low;
  // 1/distance − 1/w, for w = √(2·deviance), in a form that does not cancel.
  const w = Math.SQRT2 * root.high;
  const squaresApart = deviance.mul(2).sub(distance.mul(distance)).high;
  return normalTail + density * squaresApart / (w * distance.high * (w + distance.high));
}
