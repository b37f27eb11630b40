// The exponents of the gamma and beta densities, measured from their peaks (Loader, 2000), which /special and /stats
// share. Taken as sums of logarithms they would lose a digit for each digit of the parameters. They reach 700 before a
// tail underflows, so they are kept wide.

import { atanhExcess, Wide } from "./wide.ts";

/** Below this, a `Wide` is about to lose digits to underflow, and its logarithm must come from its factors. */
export const NEAR_UNDERFLOW = 1e-280;

/** While the terms of a deviance add up to less than this, plain doubles give its exponential to 14 digits. */
const MODEST = 16;

/** The asymptotic expansions for large shapes subtract from the deviance, and need all of its digits. */
const ALWAYS_WIDE_FROM = 1e8;

/** Whether x/a is near enough to 1 for the series of atanh. */
const isNearOne = (ratio: number): boolean => ratio > 0.7 && ratio < 1.43;

/** The deviance in plain doubles, which are much quicker, or NaN where they would not do. */
function modestDeviance(a: number, x: Wide): number {
  const excess = x.high - a + x.low;
  const ratio = x.high / a;
  if (!(Math.min(x.high, ratio) > NEAR_UNDERFLOW)) return NaN;
  if (isNearOne(ratio)) {
    const t = excess / a / (ratio + 1);
    // This form rounds about four times as often as the other.
    return 4 * excess * t < MODEST ? excess * t - a * (2 * atanhExcess(t)) : NaN;
  }
  const logPower = a * Math.log(ratio);
  return a + Math.abs(excess) + Math.abs(logPower) < MODEST ? excess - logPower : NaN;
}

function wideDeviance(a: number, x: Wide, logX: () => Wide): Wide {
  if (x.high === Infinity) return x;
  const excess = x.sub(a);
  const ratio = x.high / a;
  if (isNearOne(ratio)) {
    // With t = (x − a)/(x + a), ln(x/a) = 2·atanh t, and the terms of first order cancel on paper.
    const relativeExcess = excess.div(a);
    const t = relativeExcess.div(relativeExcess.add(2));
    return excess.mul(t).sub(a * (2 * atanhExcess(t.high)));
  }
  const isInRange = Math.min(x.high, ratio, 1 / ratio) > NEAR_UNDERFLOW;
  const logRatio = isInRange ? x.div(a).shortLog() : logX().sub(new Wide(a).shortLog());
  return excess.sub(logRatio.mul(a));
}

/**
 * a·ln(a/x) + x − a, so that xᵃ·e⁻ˣ = aᵃ·e⁻ᵃ·exp(−deviance). Needs a > 0 and x ≥ 0. `logX` is called only when x is too
 * small or too far from a to give the logarithm itself.
 */
export function gammaDeviance(a: number, x: Wide, logX: () => Wide): Wide {
  const modest = a < ALWAYS_WIDE_FROM ? modestDeviance(a, x) : NaN;
  return Number.isNaN(modest) ? wideDeviance(a, x, logX) : new Wide(modest);
}

/** Two shares x and y that sum to 1, each with its own relative accuracy, and logarithms that survive their underflow. */
export interface Shares {
  x: Wide;
  y: Wide;
  logX(): Wide;
  logY(): Wide;
}

/** The shares x and 1 − x, for 0 < x < 1. */
export function sharesOf(x: number): Shares {
  const first = new Wide(x);
  const second = new Wide(1, -x);
  return { x: first, y: second, logX: () => first.shortLog(), logY: () => second.shortLog() };
}

/** The deviance for which xᵃ·yᵇ = (a/n)ᵃ·(b/n)ᵇ·exp(−deviance), where n = a + b. */
export function betaDeviance(a: number, b: number, { x, y, logX, logY }: Shares): Wide {
  const n = new Wide(a, b);
  const first = gammaDeviance(a, n.mul(x), () => logX().add(n.shortLog()));
  const second = gammaDeviance(b, n.mul(y), () => logY().add(n.shortLog()));
  return first.add(second);
}
