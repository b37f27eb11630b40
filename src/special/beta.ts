// Quotients of gamma functions. When a factor could overflow they are summed as Wide logarithms, since in doubles the
// logarithms' rounding would cost three digits or more.

import { badArgument, checkNumber } from "../core/mod.ts";
import { Wide } from "../wide/mod.ts";
import { type Rest, wideExpOver } from "./_elementary.ts";
import { splitLogFactorial, STIRLING_FROM, stirlingRemainder } from "./_log_factorial.ts";
import { piecewise } from "./_polynomial.ts";
import { choose } from "./binomial.ts";
import { digamma } from "./digamma.ts";
import { gamma } from "./gamma.ts";
import { LN_SQRT_2PI_HIGH, LN_SQRT_2PI_LOW, LOG_REFLECTION } from "./tables/gamma.generated.ts";

const REST: Rest = { value: NaN };

/** ln|sin(πx)/π| and the sign of sin πx, which is 0 at an integer. */
function logSine(x: Wide): { log: Wide; sign: number } {
  const first = Math.round(x.high), rest = new Wide(x.high - first, x.low);
  const second = Math.round(rest.high), f = rest.sub(second);
  if (f.high === 0) return { log: f, sign: 0 };
  const log = f.mul(Math.sign(f.high)).log().sub(piecewise(LOG_REFLECTION, 16, Math.abs(f.high)));
  return { log, sign: (first % 2 + second % 2) % 2 === 0 ? Math.sign(f.high) : -Math.sign(f.high) };
}

/** The sign of Γ(x), or 0 at a pole. */
const gammaSign = (x: Wide): number => x.high > 0 ? 1 : logSine(x).sign;

/** ln|Γ(x)| away from the poles. */
function wideLogGamma(x: Wide): Wide {
  if (x.high < 0) return wideLogGamma(x.neg().add(1)).add(logSine(x).log).neg();
  if (x.high < STIRLING_FROM) {
    return new Wide(splitLogFactorial(x.high, REST), REST.value).add(x.low * digamma(1 + x.high)).sub(x.log());
  }
  return x.sub(0.5).mul(x.log()).sub(x).add(LN_SQRT_2PI_HIGH).add(LN_SQRT_2PI_LOW + stirlingRemainder(x.high));
}

/** ln|B(a, b)| away from the poles. */
function logBeta(a: Wide, b: Wide): Wide {
  if (a.high < b.high) return logBeta(b, a);
  // B(a, b) < 4⁻ᵇ, which no factor that a caller applies can bring back into range.
  if (b.high > 2000) return new Wide(-Infinity);
  const sum = a.add(b);
  if (a.high < 2 * Math.max(STIRLING_FROM, Math.abs(b.high))) {
    return wideLogGamma(a).add(wideLogGamma(b)).sub(wideLogGamma(sum));
  }
  // Stirling's series for Γ(a + b)/Γ(a), with its large terms cancelled: (a − ½)·ln(1 + b/a) + b·(ln(a + b) − 1) + …
  const ratio = b.div(a);
  const growth = Math.abs(ratio.high) < 1e-40 ? b : ratio.div(ratio.add(2)).atanh().mul(2).mul(a.sub(0.5));
  const remainders = stirlingRemainder(sum.high) - stirlingRemainder(a.high);
  return wideLogGamma(b).sub(growth.add(sum.log().sub(1).mul(b)).add(remainders));
}

/**
 * The beta function Γ(a)·Γ(b)/Γ(a + b), for arguments of either sign and any size. It is 0 when only a + b is a pole of Γ.
 * At a pole of a or b it is ±Infinity for ±0 and NaN for a negative integer, unless Γ(a + b) cancels the pole.
 */
export function beta(a: number, b: number): number {
  checkNumber("beta", "a", a);
  checkNumber("beta", "b", b);
  if (a < b) return beta(b, a);
  const sum = new Wide(a, b);
  if (b > 1e-100 && sum.high < 170) {
    const quotient = gamma(a) / gamma(sum.high) * gamma(b);
    return sum.low === 0 ? quotient : quotient - quotient * sum.low * digamma(sum.high);
  }
  if (Number.isNaN(a) || !(b > -Infinity)) return NaN;
  if (b < 0 && Number.isInteger(b)) {
    if (!(Number.isInteger(a) && a > 0 && a <= -b)) return NaN;
    return wideExpOver(logBeta(new Wide(a), sum.neg().add(1)), a % 2 === 0 ? 1 : -1);
  }
  if (a === 0 || b === 0) return (a === 0 ? 1 / a : 0) + (b === 0 ? 1 / b : 0);
  if (a === Infinity) return b > 0 ? 0 : gammaSign(new Wide(b)) * Infinity;
  if (a < 0 && Number.isInteger(a)) return NaN;
  const sign = gammaSign(new Wide(a)) * gammaSign(new Wide(b)) * gammaSign(sum);
  return sign === 0 ? 0 : wideExpOver(logBeta(new Wide(a), new Wide(b)), sign);
}

/**
 * The binomial coefficient of real numbers, Γ(x + 1)/(Γ(y + 1)·Γ(x − y + 1)). For integers it is {@linkcode choose}.
 *
 * @throws {ArgumentError} when an argument is negative.
 */
export function rbinomial(x: number, y: number): number {
  checkNumber("rbinomial", "x", x);
  checkNumber("rbinomial", "y", y);
  if (x < 0) throw badArgument("rbinomial", "x", "a number ≥ 0", x);
  if (y < 0) throw badArgument("rbinomial", "y", "a number ≥ 0", y);
  if (Number.isSafeInteger(x) && Number.isSafeInteger(y)) return choose(x, y);
  if (Number.isNaN(x - y)) return NaN;
  if (y === 0 || y === x) return 1;
  if (x === Infinity || y === Infinity) return x > y ? Infinity : 0;
  const difference = new Wide(x, -y), above = new Wide(x, 1);
  if (x > y) return wideExpOver(logBeta(new Wide(y, 1), difference.add(1)).add(above.log()).neg(), 1);
  // By reflection the coefficient is B(x + 1, y − x)·sin(π(y − x))/π.
  const { log, sign } = logSine(difference.neg());
  return sign === 0 ? 0 : wideExpOver(logBeta(above, difference.neg()).add(log), sign);
}
