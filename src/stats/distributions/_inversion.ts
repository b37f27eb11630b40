// Quantiles, from the tails that they invert.

import { ConvergenceError } from "../../core/mod.ts";
import { inverseErfc } from "../../special/mod.ts";
import type { Law } from "./_law.ts";

const NEWTON_STEPS = 30;
/** Enough halvings to narrow the whole range of doubles to two neighbours. */
const BISECTIONS = 80;
/** The next step would change the tail by the square of this. */
const LAST_RESIDUAL = 1e-9;
/** A discrete tail this close to p counts as p, since rounding could have put it on either side. */
const TIE = 1e-14;

/** The point at which the standard normal's tail is p. */
export function normalDeviate(p: number, upper: boolean): number {
  const z = Math.SQRT2 * inverseErfc(2 * p);
  return upper ? z : 0 - z;
}

/** A continuous distribution of positive numbers. */
export interface PositiveLaw extends Pick<Law, "tail" | "logDensity"> {
  /** A first guess at the point that is z standard deviations into the distribution, and whose tail is p. */
  guess(z: number, p: number, upper: boolean): number;
}

/**
 * Where a tail is p, or 0 or Infinity if no double is that far out. It takes Newton's steps on ln tail against ln x, a
 * curve that is concave for every law here, and bisects whenever a step leaves the bracket.
 */
export function solveTail(law: PositiveLaw, p: number, upper: boolean): number {
  if (p > 0.5) return solveTail(law, 1 - p, !upper);
  const direction = upper ? -1 : 1;
  const toRange = (x: number): number => Math.min(Number.MAX_VALUE, Math.max(Number.MIN_VALUE, x));
  let below = 0;
  let above = Infinity;
  let x = toRange(law.guess(normalDeviate(p, upper), p, upper));
  for (let step = 0; step < NEWTON_STEPS + BISECTIONS; step++) {
    const tail = law.tail(x, upper);
    const residual = Math.log(tail / p);
    if (residual === 0) return x;
    if (direction * residual < 0) below = x;
    else above = x;
    if (above === Number.MIN_VALUE) return 0;
    if (below === Number.MAX_VALUE) return Infinity;

    const slope = direction * Math.exp(law.logDensity(x) + Math.log(x) - Math.log(tail));
    const logStep = -residual / slope;
    const next = toRange(Math.abs(logStep) < 0.5 ? x + x * Math.expm1(logStep) : x * Math.exp(logStep));
    const isInside = next > below && next < above;
    if (Math.abs(residual) < LAST_RESIDUAL) return isInside ? next : x;
    if (next === x && Number.isFinite(slope)) return x;
    x = isInside && step < NEWTON_STEPS ? next : toRange(midpoint(toRange(below), toRange(above)));
    if (x === below || x === above) return x;
  }
  throw new ConvergenceError(`quantile: no point with a tail of ${p} was found between ${below} and ${above}`);
}

/** The geometric mean, or the arithmetic one where that is much the same and rounds better. */
function midpoint(low: number, high: number): number {
  return high < 2 * low ? low + (high - low) / 2 : Math.sqrt(low) * Math.sqrt(high);
}

/** The smallest count whose cdf is at least p, or with `upper` whose sf is at most p. */
export function searchCounts(law: Law, p: number, upper: boolean, mean: number, deviation: number): number {
  const passes = (k: number, level: number, isUpper: boolean): boolean =>
    isUpper ? law.tail(k, true) <= level * (1 + TIE) : law.tail(k, false) >= level * (1 - TIE);
  const isEnough = (k: number): boolean => {
    if (k >= law.high) return true;
    if (k < law.low) return false;
    if (p <= 0.5) return passes(k, p, upper);
    // Near 1 the other tail is the accurate one, but p may be this tail's own rounded value.
    return passes(k, 1 - p, !upper) || law.tail(k, upper) === p;
  };
  // Steps that double from the normal approximation bracket the count in (tooSmall, enough].
  let enough = Math.min(law.high, Math.max(law.low, Math.round(mean + deviation * normalDeviate(p, upper))));
  let tooSmall = enough - 1;
  for (let step = 1; !isEnough(enough); step *= 2) {
    tooSmall = enough;
    enough = Math.min(law.high, enough + step);
  }
  for (let step = 1; isEnough(tooSmall); step *= 2) {
    enough = tooSmall;
    tooSmall = Math.max(law.low - 1, tooSmall - step);
  }
  while (enough - tooSmall > 1) {
    const middle = Math.floor((tooSmall + enough) / 2);
    if (isEnough(middle)) enough = middle;
    else tooSmall = middle;
  }
  return enough;
}
