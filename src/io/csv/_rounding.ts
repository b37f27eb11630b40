// Decimal digits as the nearest double, without the engine's conversion from a string.

import { productError } from "../../core/mod.ts";

/** The powers of ten that doubles hold exactly. */
export const POWERS_OF_TEN: Float64Array = Float64Array.from({ length: 23 }, (_, k) => Number(`1e${k}`));

const MAX_EXACT_TRAILING_DIGITS = 6;
const MAX_TRAILING_DIGITS = 13;
const CORRECTION_ERROR = 2 ** -40;

/** (leading·shift + trailing)/divisor, in twice the working precision; NaN if that is too near a tie to round. */
function divideLongDigits(leading: number, shift: number, trailing: number, divisor: number): number {
  const high = leading * shift;
  const low = productError(leading, shift, high) + trailing;
  const quotient = high / divisor;
  const product = quotient * divisor;
  const remainder = high - product - productError(quotient, divisor, product);
  const correction = (remainder + low) / divisor;
  const above = quotient + correction * (1 + CORRECTION_ERROR);
  const below = quotient + correction * (1 - CORRECTION_ERROR);
  return above === below ? above : NaN;
}

/**
 * (leading·10^trailingCount + trailing)/10^decimals, correctly rounded, for up to nine leading digits; NaN if that takes
 * long arithmetic. Up to 15 digits and a power of ten up to 10²² are both exact, so that one operation gives the result
 * (Clinger, 1990).
 */
export function roundDigits(leading: number, trailing: number, trailingCount: number, decimals: number): number {
  if (trailingCount > MAX_TRAILING_DIGITS || Math.abs(decimals) >= POWERS_OF_TEN.length) return NaN;
  const shift = POWERS_OF_TEN[trailingCount];
  const power = POWERS_OF_TEN[Math.abs(decimals)];
  if (trailingCount > MAX_EXACT_TRAILING_DIGITS) {
    return decimals >= 0 ? divideLongDigits(leading, shift, trailing, power) : NaN;
  }
  const digits = leading * shift + trailing;
  return decimals >= 0 ? digits / power : digits * power;
}
