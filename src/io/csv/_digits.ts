import { POWERS_OF_TEN, roundDigits } from "./_rounding.ts";
import { textOf } from "./_text_cache.ts";

/** The codes of the two decimal marks, and what stands for neither. */
export const POINT = 46;
export const COMMA = 44;
export const NO_MARK = 0;

const ZERO = 48;
const PLUS = 43;
const MINUS = 45;
const LOWER_E = 101;
const LOWER_CASE_BIT = 32;
// The first nine digits are gathered in a 32-bit integer, which is several times quicker than a double.
const LEADING_DIGITS_BOUND = 1e8;
const SIGNS = Float64Array.of(1, -1);

/** Reads digits with an optional sign, decimal mark and exponent, for as far as they go, and rounds them correctly. */
export class DigitScanner {
  /** The number that the last scan found, or NaN. */
  value = NaN;
  /** Its decimal mark. */
  mark = NO_MARK;
  readonly #bytes: Uint8Array;
  #markAt = 0;
  #exponent = 0;

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
  }

  /** Scans from `start`, and gives the position at which it stopped. The mark is a point or `otherMark`. */
  scan(start: number, otherMark: number): number {
    const bytes = this.#bytes;
    this.value = NaN;
    if (start >= bytes.length || bytes[start] > ZERO + 9) return start;
    // Signs come at random, so that arithmetic on them is quicker than a branch.
    const isNegative = Number(bytes[start] === MINUS);
    const firstDigit = start + (isNegative | Number(bytes[start] === PLUS));
    let leading = 0;
    let markAt = -1;
    let byte = 0;
    let position = firstDigit;
    for (; position < bytes.length; position++) {
      byte = bytes[position];
      const digit = byte - ZERO;
      if (digit >= 0 && digit <= 9) {
        if (leading >= LEADING_DIGITS_BOUND) break;
        leading = Math.imul(leading, 10) + digit | 0;
      } else if (markAt < 0 && (byte === POINT || byte === otherMark)) markAt = position;
      else break;
    }
    if (position - firstDigit === (markAt < 0 ? 0 : 1)) return position;
    const decimals = markAt < 0 ? 0 : position - markAt - 1;
    const mayGoOn = leading >= LEADING_DIGITS_BOUND || (byte | LOWER_CASE_BIT) === LOWER_E;
    if (!mayGoOn && decimals < POWERS_OF_TEN.length) {
      this.value = leading / POWERS_OF_TEN[decimals];
    } else {
      this.#markAt = markAt;
      position = this.#scanRest(firstDigit, position, leading, otherMark);
      markAt = this.#markAt;
    }
    this.value *= SIGNS[isNegative];
    this.mark = markAt < 0 ? NO_MARK : bytes[markAt];
    return position;
  }

  /** Finishes a number whose first digits, which end at `position`, gave `leading`. */
  #scanRest(firstDigit: number, position: number, leading: number, otherMark: number): number {
    const bytes = this.#bytes;
    let trailing = 0;
    let trailingCount = 0;
    for (; position < bytes.length; position++) {
      const byte = bytes[position];
      if (byte >= ZERO && byte <= ZERO + 9) {
        trailing = 10 * trailing + (byte - ZERO);
        trailingCount++;
      } else if (this.#markAt < 0 && (byte === POINT || byte === otherMark)) this.#markAt = position;
      else break;
    }
    const decimals = this.#markAt < 0 ? 0 : position - this.#markAt - 1;
    const end = this.#scanExponent(position);
    this.value = roundDigits(leading, trailing, trailingCount, decimals - this.#exponent);
    if (Number.isNaN(this.value)) this.value = Number(textOf(bytes, firstDigit, end).replace(",", "."));
    return end;
  }

  /** Takes `e` and an integer, if they stand at `start`. */
  #scanExponent(start: number): number {
    const bytes = this.#bytes;
    this.#exponent = 0;
    if (start + 1 >= bytes.length || (bytes[start] | LOWER_CASE_BIT) !== LOWER_E) return start;
    const sign = bytes[start + 1];
    const firstDigit = sign === MINUS || sign === PLUS ? start + 2 : start + 1;
    let exponent = 0;
    let position = firstDigit;
    for (; position < bytes.length && bytes[position] >= ZERO && bytes[position] <= ZERO + 9; position++) {
      exponent = Math.min(10 * exponent + (bytes[position] - ZERO), LEADING_DIGITS_BOUND);
    }
    this.#exponent = sign === MINUS ? 0 - exponent : exponent;
    return position > firstDigit ? position : start;
  }
}
