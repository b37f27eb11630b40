// Table-driven ln, exp and cos. They keep the bits that Math's versions round away, and are quicker.

import type { Wide } from "../wide/mod.ts";
import * as tables from "./tables/elementary.generated.ts";

// V8 compiles a module's own constants into the code, but loads and checks an import at every use.
const { LN2_HIGH, LN2_LOW, LOGARITHMS, PI_HIGH, PI_LOW, POWERS_OF_TWO, ROOTS_OF_TWO, SINES } = tables;
const BITS = /* @__PURE__ */ new DataView(new ArrayBuffer(8));

/** Receives the second half of a result. Unlike an array element, a field stays in a register once the call is inlined. */
export interface Rest {
  value: number;
}

/** The number near x whose logarithm is in the table, by Veltkamp's splitting. */
export function roundTo8Bits(x: number): number {
  const spread = x * (2 ** 45 + 1);
  return spread - (spread - x);
}

/**
 * ln x as a multiple of 2⁻²⁶, which is returned, plus `rest.value`; the sum is within 2⁻⁶⁰.
 * Needs 1e-290 ≤ x ≤ 1e290.
 */
export function splitLog(x: number, rest: Rest): number {
  const near = roundTo8Bits(x);
  BITS.setFloat64(0, near, true);
  const word = BITS.getInt32(4, true), exponent = (word >> 20) - 1023, at = (word >> 12) & 254;
  // ln(x/near) = 2·atanh s
  const s = (x - near) / (x + near), s2 = s * s;
  rest.value = s + s + (exponent * LN2_LOW + LOGARITHMS[at + 1] + s * s2 * (2 / 3 + s2 * 0.4));
  return exponent * LN2_HIGH + LOGARITHMS[at];
}

/**
 * exp(high + low)/divisor, for |low| ≤ 1/64. The sum is never rounded, and only the quotient can overflow or underflow.
 * The range is reduced by `high` alone, so that the processor need not wait for `low`.
 */
export function expOver(high: number, low: number, divisor: number): number {
  if (!(Math.abs(high) < 1100)) return Math.exp(high) / divisor;
  const k = ((high * (32 / Math.LN2) + 65536.5) | 0) - 65536;
  const r = high - k * (LN2_HIGH / 32) - k * (LN2_LOW / 32) + low, r2 = r * r;
  const series = r + r2 * (0.5 + r * (1 / 6)) + r2 * r2 * (1 / 24 + r * (1 / 120) + r2 * (1 / 720 + r * (1 / 5040)));
  // 2^(k/32) = root·first·second, in which neither power of two can leave the range of doubles.
  const at = (k & 31) << 1, second = POWERS_OF_TWO[(k >> 10) + 50], first = ((1 << ((k >> 5) & 31)) >>> 0) * second;
  const root = ROOTS_OF_TWO[at] * first;
  return (root + (ROOTS_OF_TWO[at + 1] * first + root * series)) / divisor * second;
}

/** exp(x)/divisor, in which only the quotient can overflow or underflow. */
export function wideExpOver(x: Wide, divisor: number): number {
  return expOver(x.high, x.low, divisor);
}

/** p·cos χ − q·sin χ, where χ = x − octants·π/4 is never rounded. Needs x ≥ 0. */
export function wave(p: number, q: number, x: number, octants: number): number {
  let k = 0, sine: number, versine: number;
  if (x < 2 ** 20) {
    k = (x * (32 / Math.PI) + 0.5) | 0;
    const r = x - k * (PI_HIGH / 32) - k * (PI_LOW / 32), r2 = r * r;
    sine = r - r * r2 * (1 / 6 - r2 * (1 / 120 - r2 * (1 / 5040)));
    versine = r2 * (0.5 - r2 * (1 / 24 - r2 * (1 / 720 - r2 * (1 / 40320))));
  } else {
    sine = Math.sin(x);
    versine = 1 - Math.cos(x);
  }
  const s = SINES[(k - 8 * octants) & 63], c = SINES[(k - 8 * octants + 16) & 63];
  const inPhase = p * c - q * s;
  return inPhase - (inPhase * versine + (p * s + q * c) * sine);
}
