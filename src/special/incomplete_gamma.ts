import { checkNumber } from "../core/mod.ts";
import { gammaDeviance, Wide } from "../wide/mod.ts";
import { wideExpOver } from "./_elementary.ts";
import { asymptoticTail, ContinuedFraction, LARGE_SHAPE, peak, SMALL_SHAPE, smallLogFactorial } from "./_tails.ts";

/** Up to this share of a + 1, or for a below the next figure, the power series is quicker than the fraction. */
const SERIES_SHARE = 0.5;
const SERIES_SHAPE = 100;

/** 1 + x/(a + 1) + x²/((a + 1)(a + 2)) + …, for x < a + 1. */
function lowerSeries(a: number, x: number): number {
  let term = 1;
  let sum = 0;
  for (let k = 1; term > 2e-17 * (1 + sum); k++) {
    term *= x / (a + k);
    sum += term;
  }
  return 1 + sum;
}

/** The reciprocal of that series, as the limit for large b of the incomplete beta function's continued fraction. */
function lowerFraction(a: number, x: number): number {
  const gap = a - x + 1;
  const denominator = (m: number): number => m + m * x / (a + 2 * m - 1) + (a + m) * (gap + 2 * m) / (a + 2 * m + 1);
  const fraction = new ContinuedFraction(gap / (a + 1), (x / (a + 1)) ** 2, denominator(1));
  for (let m = 2; !fraction.hasConverged; m++) {
    const share = x / (a + 2 * m - 1);
    fraction.extend((a + m - 1) * m * share * share, denominator(m));
  }
  return fraction.value;
}

/** Legendre's continued fraction for xᵃ·e⁻ˣ/Γ(a, x), for x ≥ a + 1. */
function upperFraction(a: number, x: number): number {
  const gap = x - a + 1;
  const fraction = new ContinuedFraction(gap, a - 1, gap + 2);
  for (let m = 2; !fraction.hasConverged; m++) fraction.extend(m * (a - m), gap + 2 * m);
  return fraction.value;
}

/** Q(a, x) for a small a and x < a + 1, with the leading 1 of P cancelled on paper (Gautschi, 1979). */
function upperForSmallShape(a: number, x: number): number {
  const logLead = a * Math.log(x) - smallLogFactorial(a);
  let power = 1;
  let sum = 0;
  for (let k = 1; Math.abs(power) > 1e-18; k++) {
    power *= -x / k;
    sum += power / (a + k);
  }
  return -Math.expm1(logLead) - Math.exp(logLead) * a * sum;
}

/** P(a, x) if `isBelow`, else Q(a, x): the one that can be found without a subtraction. */
function directTail(a: number, x: number, isBelow: boolean): number {
  const point = new Wide(x);
  const deviance = gammaDeviance(a, point, () => point.shortLog());
  if (a > LARGE_SHAPE) {
    const distance = new Wide(Math.max(a, x), -Math.min(a, x)).div(new Wide(a).sqrt());
    return asymptoticTail(deviance, distance, (isBelow ? -2 : 2) / Math.sqrt(a));
  }
  if (deviance.high > 800) return 0;
  if (!isBelow) return wideExpOver(deviance.neg(), upperFraction(a, x) / (a * peak(a)));
  const isSeriesQuicker = a < SERIES_SHAPE || x < SERIES_SHARE * (a + 1);
  const divisor = isSeriesQuicker ? 1 / lowerSeries(a, x) : lowerFraction(a, x);
  return Math.min(1, wideExpOver(deviance.neg(), divisor / peak(a)));
}

function gammaTail(caller: string, a: number, x: number, upper: boolean): number {
  checkNumber(caller, "a", a);
  checkNumber(caller, "x", x);
  if (!(a > 0 && x >= 0) || Math.min(a, x) === Infinity) return NaN;
  if (x === 0 || a === Infinity) return upper ? 1 : 0;
  if (x === Infinity) return upper ? 0 : 1;
  const isBelow = x - a < (a > LARGE_SHAPE ? 0 : 1);
  if (isBelow !== upper) return directTail(a, x, isBelow);
  if (upper && a < SMALL_SHAPE) return upperForSmallShape(a, x);
  return 1 - directTail(a, x, isBelow);
}

/**
 * The regularised lower incomplete gamma function P(a, x) = ∫₀ˣ tᵃ⁻¹·e⁻ᵗ dt / Γ(a), for a > 0 and x ≥ 0.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { incompleteGamma, upperIncompleteGamma } from "@sauro/sci/special";
 * assert.ok(Math.abs(incompleteGamma(1, 2) - (1 - Math.exp(-2))) < 1e-15);
 * assert.ok(Math.abs(upperIncompleteGamma(1, 600) / Math.exp(-600) - 1) < 1e-13);
 * ```
 */
export function incompleteGamma(a: number, x: number): number {
  return gammaTail("incompleteGamma", a, x, false);
}

/** Q(a, x) = 1 − P(a, x), which keeps its relative accuracy until it underflows. */
export function upperIncompleteGamma(a: number, x: number): number {
  return gammaTail("upperIncompleteGamma", a, x, true);
}
