import { checkInteger } from "../core/mod.ts";

/** The divisors n for which n copies of 1/n, added one by one, do not make 1. */
export interface InaccurateDivisors {
  /** All of them, ascending. */
  readonly all: readonly number[];
  /** The sum minus 1, for each of `all`. */
  readonly errors: readonly number[];
  /** Those whose sum is over 1. */
  readonly excessive: readonly number[];
  /** Those whose sum is under 1. */
  readonly deficient: readonly number[];
}

/** What rounding does to divisions of a range. It converts to a number or to a message. */
export interface Precision {
  /** The divisors whose steps do not add up. */
  readonly inaccurateDivisors: InaccurateDivisors;
  /** The largest divisor up to which (1/n)·n is always 1. */
  valueOf(): number;
  /** The same as a sentence. */
  toString(): string;
}

/** The work grows with the square of this. */
const MAX_EXAMINED = 10_000;

/** Examines the divisors from 1 to `max`. */
export function measurePrecision(max: number): Precision {
  checkInteger("Foft.precision", "max", max, 1, MAX_EXAMINED);
  const all: number[] = [], errors: number[] = [];
  let safe = max;
  for (let n = 1; n <= max; n++) {
    const step = 1 / n;
    if (step * n !== 1) safe = Math.min(safe, n - 1);
    let sum = 0;
    for (let k = 0; k < n; k++) sum += step;
    if (sum === 1) continue;
    all.push(n);
    errors.push(sum - 1);
  }
  const excessive = all.filter((_, i) => errors[i] > 0), deficient = all.filter((_, i) => errors[i] < 0);
  return {
    inaccurateDivisors: { all, errors, excessive, deficient },
    valueOf: () => safe,
    toString: () => `(1/n)·n is exactly 1 for every divisor n up to ${safe}`,
  };
}
