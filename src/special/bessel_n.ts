// Bessel functions of any integer order. The recurrence Cₖ₊₁ = (2k/x)·Cₖ − Cₖ₋₁ serves small orders, and bridges the gap
// that Debye's expansions leave around the turning point, so no call takes more than about 30·∛n or 1100 steps.

import { checkInteger, checkNumber } from "../core/mod.ts";
import { debyeMonotonic, debyeOscillating, type Kind, turningWidth } from "./_debye.ts";
import { besselJ0, besselJ1, besselY0, besselY1 } from "./bessel.ts";

const MAX_ORDER = 2 ** 31 - 1;
/** Up to this order, or this argument, recurring from orders 0 and 1 is quicker than starting from Debye's expansion. */
const SMALL = 500;

/** Cₙ from Cₖ₋₁ and Cₖ. Recurring on differences keeps rounding small near the turning point, where 2k/x is near 2. */
function recur(k: number, previous: number, current: number, n: number, x: number): number {
  for (let difference = current - previous; k < n; k++) {
    difference += 2 * ((k - x) / x) * current;
    current += difference;
  }
  return current;
}

/** Yₙ(x), or Jₙ(x) for n ≤ x: the cases in which recurring upwards is stable. */
function upwards(kind: Kind, n: number, x: number): number {
  // For a huge x the recurrence would round 2k/x away at every step.
  if ((n <= SMALL && x < 1e12) || n < 2 || x <= SMALL) {
    const [zeroth, first] = kind === "J" ? [besselJ0(x), besselJ1(x)] : [besselY0(x), besselY1(x)];
    return n === 0 ? zeroth : recur(1, zeroth, first, n, x);
  }
  const start = Math.floor(x) - turningWidth(x);
  if (n <= start) return debyeOscillating(kind, n, x);
  return recur(start, debyeOscillating(kind, start - 1, x), debyeOscillating(kind, start, x), n, x);
}

/** Jₙ(x) for n > x, from the order ⌊x⌋, which is far from its zeros, and the ratios Jₖ₋₁/Jₖ, which recur stably downwards. */
function downwards(n: number, x: number): number {
  const base = Math.floor(x);
  let value = upwards("J", base, x), excess = 0;
  // The error of the arbitrary start has died out by order n.
  for (let k = n + 8 + Math.ceil(8 * Math.cbrt(n)); k > base; k--) {
    excess = 2 * (k - x) / x + excess / (1 + excess);
    if (k <= n) value /= 1 + excess;
  }
  return value;
}

/** For n ≥ 0 and a finite x > 0. */
function bessel(kind: Kind, n: number, x: number): number {
  if (n > 1000 && n > x + turningWidth(n)) return debyeMonotonic(kind, n, x);
  if (kind === "Y" || n <= x || n < 2) return upwards(kind, n, x);
  // J₂ has underflowed here, and 2k/x could overflow.
  return x < 1e-200 ? 0 : downwards(n, x);
}

/**
 * The Bessel function of the first kind of integer order n, |n| < 2³¹. It is 0 at ±Infinity.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { besselJn } from "@sauro/sci/special";
 * assert.equal(besselJn(2, 1).toFixed(12), "0.114903484932");
 * ```
 */
export function besselJn(n: number, x: number): number {
  checkInteger("besselJn", "n", n, -MAX_ORDER, MAX_ORDER);
  checkNumber("besselJn", "x", x);
  if (!Number.isFinite(x)) return Number.isNaN(x) ? NaN : 0;
  if (x === 0) return n === 0 ? 1 : 0;
  const value = bessel("J", Math.abs(n), Math.abs(x));
  return n % 2 !== 0 && n * x < 0 ? -value : value;
}

/**
 * The Bessel function of the second kind of integer order n, |n| < 2³¹. It is 0 at +Infinity and NaN for x < 0. At 0 it
 * is −Infinity, or +Infinity for a negative odd n.
 */
export function besselYn(n: number, x: number): number {
  checkInteger("besselYn", "n", n, -MAX_ORDER, MAX_ORDER);
  checkNumber("besselYn", "x", x);
  if (!(x >= 0)) return NaN;
  if (x === Infinity) return 0;
  const value = x === 0 ? -Infinity : bessel("Y", Math.abs(n), x);
  return n % 2 === -1 ? -value : value;
}
