import { checkNumber } from "../core/mod.ts";
import { expOver, type Rest, splitLog } from "./_elementary.ts";
import { splitLogFactorial, stirlingRemainder } from "./_log_factorial.ts";
import { piecewise } from "./_polynomial.ts";
import * as tables from "./tables/gamma.generated.ts";

const { FACTORIAL, FACTORIALS, LN_SQRT_2PI_HIGH, LN_SQRT_2PI_LOW, LOG_FACTORIAL, LOG_REFLECTION, REFLECTION } = tables;
const STIRLING_CONSTANT = LN_SQRT_2PI_HIGH - 0.5 + LN_SQRT_2PI_LOW;
const REST: Rest = { value: NaN };

/** A number given by the logarithm of its magnitude, and its sign. */
export interface SignedLog {
  /** The natural logarithm of the magnitude. */
  value: number;
  /** The sign. */
  sign: 1 | -1;
}

/**
 * The gamma function. It is exact at the integers up to 23, ±Infinity at ±0, and NaN at the negative integers and
 * −Infinity.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { gamma } from "@sauro/sci/special";
 * assert.equal(gamma(6), 120);
 * assert.ok(Math.abs(gamma(0.5) - Math.sqrt(Math.PI)) < 1e-15);
 * ```
 */
export function gamma(x: number): number {
  checkNumber("gamma", "x", x);
  if (x === 0) return 1 / x;
  if (x === (x | 0) && x > 0) return x < 172 ? FACTORIALS[(x | 0) - 1] : Infinity;
  if (!(x > -200 && x < 172)) return x > 0 ? Infinity : Number.isInteger(x) ? NaN : 0 * signedFraction(x);
  // Γ(x) is (x − 1)! from 1 on, and x!/x below it, chosen without a branch that the processor would mispredict.
  const shift = +(x >= 1);
  if (x > -1 / 16 && x < 11) return piecewise(FACTORIAL, 8, x - shift) / (x - shift * (x - 1));
  let divisor = 1;
  if (x < 0) {
    // The reflection formula, as Γ(x) = (πf / sin πf) / (f·Γ(1 − x)).
    const f = signedFraction(x);
    if (f === 0) return NaN;
    const reflection = piecewise(REFLECTION, 32, Math.abs(f));
    if (x > -10) return reflection / (f * piecewise(FACTORIAL, 8, -x));
    divisor = f / reflection;
  }
  const sign = 2 * shift - 1;
  return expOver(sign * splitLogFactorial(Math.abs(x) - shift, REST), sign * REST.value, divisor);
}

/** (−1)ⁿ·f, where x = n + f and n is the nearest integer. */
function signedFraction(x: number): number {
  const n = Math.floor(x + 0.5);
  return (x - n) * (1 - 2 * (n & 1));
}

/** ln|Γ(x)|. It is +Infinity at 0, the negative integers and +Infinity, and −Infinity at −Infinity. */
export function logGamma(x: number): number {
  checkNumber("logGamma", "x", x);
  // This path is kept short enough for V8 to inline it into the caller's loop, which halves its time.
  if (!(x >= 1e-20 && x < 1e290)) return +logGammaElsewhere(x);
  const log = splitLog(x, REST), rest = REST.value;
  if (x >= 11) return (x - 0.5) * (log - 1 + rest) + (STIRLING_CONSTANT + stirlingRemainder(x));
  // The zeros at 1 and 2 are centres of rows, so the error stays relative beside them.
  const below = +(x < 15 / 16);
  return piecewise(LOG_FACTORIAL, 8, x - (1 - below)) - below * log - below * rest;
}

function logGammaElsewhere(x: number): number {
  if (x > 1) return x * (Math.log(x) - 1);
  if (x > -1e-20) return -Math.log(Math.abs(x));
  if (!Number.isFinite(x)) return x;
  if (Number.isInteger(x)) return Infinity;
  const f = Math.abs(x - Math.floor(x + 0.5));
  const high = -splitLog(f, REST), low = piecewise(LOG_REFLECTION, 16, f) - REST.value;
  // Beside the first poles the two logarithms cancel, so their exact parts meet first.
  return x > -200 ? high - splitLogFactorial(-x, REST) + (low - REST.value) : high + low - logGamma(1 - x);
}

/** ln|Γ(x)| and the sign of Γ(x). The sign is −1 at −0, and 1 wherever Γ(x) is NaN. */
export function logGammaSign(x: number): SignedLog {
  checkNumber("logGammaSign", "x", x);
  const negative = Object.is(x, -0) || (x < 0 && !Number.isInteger(x) && Math.floor(x) % 2 === -1);
  return { value: logGamma(x), sign: negative ? -1 : 1 };
}
