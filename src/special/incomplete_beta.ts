import { checkNumber } from "../core/mod.ts";
import { betaDeviance, type Shares, sharesOf, Wide } from "../wide/mod.ts";
import { wideExpOver } from "./_elementary.ts";
import { STIRLING_FROM } from "./_log_factorial.ts";
import {
  asymptoticTail,
  ContinuedFraction,
  LARGE_SHAPE,
  logGammaGrowth,
  peak,
  SMALL_SHAPE,
  smallLogFactorial,
} from "./_tails.ts";

/** a·y − b·x, which is a + b times the distance of x below the mean. */
function shortfall(a: number, b: number, { x, y }: Shares): Wide {
  return y.mul(a).sub(x.mul(b));
}

/**
 * xᵃ·yᵇ/(a·B(a, b)·Iₓ(a, b)) for x < (a + 1)/(a + b + 2), by the continued fraction of DiDonato and Morris (1992). All
 * that cancels in it is in the shortfall, which is found in wide arithmetic.
 */
function lowerFraction(a: number, b: number, shares: Shares): number {
  const x = shares.x.high;
  const y = shares.y.high;
  const gap = shortfall(a, b, shares).add(1).high;
  const numerator = (m: number): number => {
    const span = a + (2 * m - 1);
    return (a + b + (m - 1)) * x / span * ((b - m) * x / span) * m;
  };
  const denominator = (m: number): number =>
    m + m * ((b - m) * x / (a + (2 * m - 1))) + (a + m) / (a + (2 * m + 1)) * (gap + m * (1 + y));
  const fraction = new ContinuedFraction(gap / (a + 1), numerator(1), denominator(1));
  for (let m = 2; !fraction.hasConverged; m++) fraction.extend((a + (m - 1)) * numerator(m), denominator(m));
  return fraction.value;
}

/** Iₓ(a, b) for x < (a + 1)/(a + b + 2). */
function lowerTail(a: number, b: number, shares: Shares): number {
  const deviance = betaDeviance(a, b, shares);
  if (deviance.high > 800) return 0;
  const n = a + b;
  const height = peak(a) / peak(n) * peak(b) * (b / n);
  return Math.min(1, wideExpOver(deviance.neg(), lowerFraction(a, b, shares) / height));
}

/** 1 − Iₓ(a, b) in the same range, for a small a, by the power series with its leading 1 cancelled on paper. */
function upperForSmallShape(a: number, b: number, x: number): number {
  const stretch = b + STIRLING_FROM;
  const logStretched = x > 1e-300 ? Math.log(x * stretch) : Math.log(x) + Math.log(stretch);
  const logLead = a * logStretched + logGammaGrowth(b, a) - smallLogFactorial(a);
  let power = 1;
  let sum = 0;
  for (let k = 1; Math.abs(power) > 1e-18; k++) {
    power *= (k - b) * x / k;
    sum += power / (a + k);
  }
  return Math.max(0, -Math.expm1(logLead) - Math.exp(logLead) * a * sum);
}

/** Either tail when both shapes are large. */
function tailForLargeShapes(a: number, b: number, shares: Shares, upper: boolean): number {
  // If the sum overflows, the function is a step at the mean, which halving both shapes does not move.
  if (a + b === Infinity) return tailForLargeShapes(a / 2, b / 2, shares, upper);
  const gap = shortfall(a, b, shares);
  const isBelow = gap.high > 0;
  const deviation = new Wide(a).div(new Wide(a, b)).mul(b).sqrt();
  const skewness = 2 * ((b - a) / (a + b)) / deviation.high;
  const side = isBelow ? -1 : 1;
  const tail = asymptoticTail(betaDeviance(a, b, shares), gap.div(deviation).mul(-side), side * skewness);
  return isBelow === upper ? 1 - tail : tail;
}

/** Either tail for x < (a + 1)/(a + b + 2). */
function tailBelowMean(a: number, b: number, shares: Shares, upper: boolean): number {
  if (!upper) return lowerTail(a, b, shares);
  return a < SMALL_SHAPE ? upperForSmallShape(a, b, shares.x.high) : 1 - lowerTail(a, b, shares);
}

function betaTail(caller: string, a: number, b: number, x: number, upper: boolean): number {
  checkNumber(caller, "a", a);
  checkNumber(caller, "b", b);
  checkNumber(caller, "x", x);
  const hasValidShapes = Math.min(a, b) > 0 && Math.max(a, b) < Infinity;
  if (!(hasValidShapes && x >= 0 && x <= 1)) return NaN;
  if (x === 0 || x === 1) return upper ? 1 - x : Math.abs(x);
  // A fair coin makes this value common, and worth having exactly.
  if (a === b && x === 0.5) return 0.5;
  const shares = sharesOf(x);
  if (Math.min(a, b) > LARGE_SHAPE) return tailForLargeShapes(a, b, shares, upper);
  if (x * (b + 1) < (1 - x) * (a + 1)) return tailBelowMean(a, b, shares, upper);
  const mirrored = { x: shares.y, y: shares.x, logX: shares.logY, logY: shares.logX };
  return tailBelowMean(b, a, mirrored, !upper);
}

/**
 * The regularised incomplete beta function Iₓ(a, b) = ∫₀ˣ tᵃ⁻¹·(1 − t)ᵇ⁻¹ dt / B(a, b), for finite a, b > 0 and
 * 0 ≤ x ≤ 1.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { incompleteBeta, upperIncompleteBeta } from "@sauro/sci/special";
 * assert.ok(Math.abs(incompleteBeta(2, 1, 0.5) - 0.25) < 1e-15);
 * assert.ok(Math.abs(upperIncompleteBeta(1, 900, 0.5) / 2 ** -900 - 1) < 1e-13);
 * ```
 */
export function incompleteBeta(a: number, b: number, x: number): number {
  return betaTail("incompleteBeta", a, b, x, false);
}

/** 1 − Iₓ(a, b), which keeps its relative accuracy until it underflows. */
export function upperIncompleteBeta(a: number, b: number, x: number): number {
  return betaTail("upperIncompleteBeta", a, b, x, true);
}
