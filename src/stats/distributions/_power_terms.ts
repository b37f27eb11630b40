// The gamma and beta functions at points that are not doubles, such as x/scale. Far into a tail, rounding the point
// would cost four digits or more, and it may underflow although the tail does not.

import { betaDeviance, gammaDeviance, NEAR_UNDERFLOW, type Shares, Wide } from "../../wide/mod.ts";
import {
  gamma,
  incompleteBeta,
  incompleteGamma,
  upperIncompleteBeta,
  upperIncompleteGamma,
} from "../../special/mod.ts";

/** ln(aᵃ·e⁻ᵃ/Γ(a)), the part of a density's logarithm that the deviance leaves. */
export function logPeak(a: number): number {
  if (a < 100) return Math.log(a ** a * Math.exp(-a) / gamma(a));
  const inverseSquare = 1 / (a * a);
  const stirlingRemainder = (1 / 12 - inverseSquare * (1 / 360 - inverseSquare / 1260)) / a;
  return Math.log(a / (2 * Math.PI)) / 2 - stirlingRemainder;
}

/** ln(kᵏ·e⁻ᵏ/k!), for k > 0. */
export function logCountPeak(k: number): number {
  return logPeak(k) - Math.log(k);
}

/** The logarithm of a positive double, to 18 digits. */
export function wideLog(x: number): Wide {
  return new Wide(x).shortLog();
}

/** A tail at a point below `NEAR_UNDERFLOW`, from the tails there: so near 0, the lower one is proportional to xᵃ. */
function tailNearZero(a: number, logX: Wide, tailAtLimit: (upper: boolean) => number, upper: boolean): number {
  const logShrinkage = logX.sub(wideLog(NEAR_UNDERFLOW)).mul(a);
  const lower = tailAtLimit(false);
  return upper ? tailAtLimit(true) - lower * Math.expm1(logShrinkage.high) : lower * logShrinkage.exp();
}

/** {@linkcode gammaDeviance} in plain doubles, which is enough for a correction of a few ulp. */
function roughDeviance(a: number, x: number): number {
  const logRatio = Math.abs(x - a) < a / 2 ? Math.log1p((x - a) / a) : Math.log(x) - Math.log(a);
  return x - a - a * logRatio;
}

/** A tail at a rounded point, moved by the probability between that and the true point. */
function moved(tail: number, between: number, upper: boolean): number {
  return Math.min(1, Math.max(0, upper ? tail - between : tail + between));
}

/** The gamma distribution of scale 1. */
export class GammaTerms {
  readonly #a: number;
  readonly #logPeak: number;

  constructor(a: number) {
    this.#a = a;
    this.#logPeak = logPeak(a);
  }

  /** ln(xᵃ·e⁻ˣ/Γ(a)), the density of ln x. */
  logTerm(x: Wide, logX: () => Wide): Wide {
    return gammaDeviance(this.#a, x, logX).neg().add(this.#logPeak);
  }

  tail(x: Wide, logX: () => Wide, upper: boolean): number {
    if (x.high < NEAR_UNDERFLOW) {
      return tailNearZero(this.#a, logX(), (side) => this.#roundedTail(NEAR_UNDERFLOW, side), upper);
    }
    const tail = this.#roundedTail(x.high, upper);
    if (x.low === 0) return tail;
    const term = Math.exp(this.#logPeak - roughDeviance(this.#a, x.high));
    return moved(tail, x.low / x.high * term, upper);
  }

  #roundedTail(x: number, upper: boolean): number {
    return upper ? upperIncompleteGamma(this.#a, x) : incompleteGamma(this.#a, x);
  }
}

/** The shares whose ratio x/y is `odds`, which may have overflowed or underflowed. */
export function sharesOfOdds(odds: Wide, logOdds: () => Wide): Shares {
  const one = new Wide(1);
  if (odds.high < NEAR_UNDERFLOW) return { x: odds, y: one, logX: logOdds, logY: () => odds.neg() };
  if (odds.high > 1 / NEAR_UNDERFLOW) {
    const y = new Wide(1 / odds.high);
    return { x: one, y, logX: () => y.neg(), logY: () => logOdds().neg() };
  }
  const total = odds.add(1);
  const x = odds.div(total);
  const y = one.div(total);
  return { x, y, logX: () => x.shortLog(), logY: () => y.shortLog() };
}

/** The beta distribution. */
export class BetaTerms {
  readonly #a: number;
  readonly #b: number;
  readonly #logPeak: number;

  constructor(a: number, b: number) {
    this.#a = a;
    this.#b = b;
    this.#logPeak = logPeak(a) + logPeak(b) - logPeak(a + b);
  }

  /** ln(xᵃ·yᵇ/B(a, b)), the density of ln(x/y). */
  logTerm(shares: Shares): Wide {
    return betaDeviance(this.#a, this.#b, shares).neg().add(this.#logPeak);
  }

  tail(shares: Shares, upper: boolean): number {
    // Only the smaller share is a faithful double, so a larger x goes through Iₓ(a, b) = 1 − I_y(b, a).
    const isMirrored = shares.x.high > shares.y.high;
    const a = isMirrored ? this.#b : this.#a;
    const b = isMirrored ? this.#a : this.#b;
    const share = isMirrored ? shares.y : shares.x;
    const side = upper !== isMirrored;
    if (share.high < NEAR_UNDERFLOW) {
      const logShare = isMirrored ? shares.logY() : shares.logX();
      return tailNearZero(a, logShare, (isUpper) => roundedBetaTail(a, b, NEAR_UNDERFLOW, isUpper), side);
    }
    const tail = roundedBetaTail(a, b, share.high, side);
    if (share.low === 0) return tail;
    const rest = 1 - share.high;
    const deviance = roughDeviance(a, (a + b) * share.high) + roughDeviance(b, (a + b) * rest);
    return moved(tail, share.low / (share.high * rest) * Math.exp(this.#logPeak - deviance), side);
  }
}

function roundedBetaTail(a: number, b: number, x: number, upper: boolean): number {
  return upper ? upperIncompleteBeta(a, b, x) : incompleteBeta(a, b, x);
}
