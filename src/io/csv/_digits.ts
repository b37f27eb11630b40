import { textOf } from "./_text_cache.ts";

/** The codes of the two decimal marks, and one that no byte of text has. */
export const POINT = 46;
export const COMMA = 44;
export const NO_MARK = 0;

const ZERO = 48;
const PLUS = 43;
const MINUS = 45;
const LOWER_E = 101;
const LOWER_CASE_BIT = 32;

// The powers of ten that doubles hold exactly.
const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, k) => Number(`1e${k}`));
const LEADING_DIGITS_BOUND = 1e14;
const MAX_TRAILING_DIGITS = 7;
const SPLITTER = 2 ** 27 + 1;
const CORRECTION_ERROR = 2 ** -40;

/** What rounding took from `product`, which is a·b (Dekker, 1971). */
function productError(a: number, b: number, product: number): number {
  const aHigh = SPLITTER * a - (SPLITTER * a - a);
  const bHigh = SPLITTER * b - (SPLITTER * b - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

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

/** The value of `e` and an integer, if they are all that lies from `position` up to `end`; otherwise NaN. */
function scanExponent(bytes: Uint8Array, position: number, end: number): number {
  if ((bytes[position++] | LOWER_CASE_BIT) !== LOWER_E || position === end) return NaN;
  const sign = bytes[position];
  if (sign === MINUS || sign === PLUS) position++;
  if (position === end) return NaN;
  let exponent = 0;
  for (; position < end; position++) {
    const digit = bytes[position] - ZERO;
    if (digit < 0 || digit > 9) return NaN;
    exponent = 10 * exponent + digit;
  }
  return sign === MINUS ? -exponent : exponent;
}

/**
 * The correctly rounded value of digits with an optional sign, decimal mark and exponent; otherwise NaN. Up to 15 digits
 * and a power of ten up to 10²² are both exact, so that one operation gives the result (Clinger, 1990).
 */
export function scanNumber(bytes: Uint8Array, start: number, end: number, mark: number): number {
  if (start === end) return NaN;
  const sign = bytes[start];
  const firstDigit = sign === MINUS || sign === PLUS ? start + 1 : start;
  let leading = 0;
  let trailing = 0;
  let trailingCount = 0;
  let markAt = -1;
  let position = firstDigit;
  for (; position < end; position++) {
    const digit = bytes[position] - ZERO;
    if (digit < 0 || digit > 9) {
      if (bytes[position] !== mark || markAt >= 0) break;
      markAt = position;
    } else if (leading < LEADING_DIGITS_BOUND) {
      leading = 10 * leading + digit;
    } else {
      trailing = 10 * trailing + digit;
      trailingCount++;
    }
  }
  if (position - firstDigit === (markAt < 0 ? 0 : 1)) return NaN;
  let decimals = markAt < 0 ? 0 : position - markAt - 1;
  if (position < end) decimals -= scanExponent(bytes, position, end);
  if (Number.isNaN(decimals)) return NaN;

  let size = NaN;
  if (trailingCount === 0 && Math.abs(decimals) < POWERS_OF_TEN.length) {
    size = decimals >= 0 ? leading / POWERS_OF_TEN[decimals] : leading * POWERS_OF_TEN[-decimals];
  } else if (trailingCount <= MAX_TRAILING_DIGITS && decimals >= 0 && decimals < POWERS_OF_TEN.length) {
    size = divideLongDigits(leading, POWERS_OF_TEN[trailingCount], trailing, POWERS_OF_TEN[decimals]);
  }
  if (Number.isNaN(size)) return Number(textOf(bytes, start, end).replace(",", "."));
  return sign === MINUS ? -size : size;
}
