// Counts are kept as factors, so that one with millions of digits can be refused without being multiplied out.

import { ArgumentError } from "../core/mod.ts";

/** The product of factor(0) … factor(length − 1), divided by length! if `unordered`. */
export interface Count {
  readonly length: number;
  readonly factor: (i: number) => number;
  readonly unordered: boolean;
}

const NONE: Count = { length: 1, factor: () => 0, unordered: false };

/** The most words of memory in an eager result: 512 MiB, well inside the engine's object heap. */
const MAX_WORDS = 2 ** 26;

/** The words that an array takes besides its elements. */
const WORDS_PER_TUPLE = 8;

export function countCombinations(n: number, r: number): Count {
  return r > n ? NONE : { length: Math.min(r, n - r), factor: (i) => n - i, unordered: true };
}

export function countCombinationsWithReplacement(n: number, r: number): Count {
  return countCombinations(r === 0 ? 0 : n + r - 1, r);
}

export function countPermutations(n: number, r: number): Count {
  return r > n ? NONE : { length: r, factor: (i) => n - i, unordered: false };
}

export function countProduct(lists: readonly (readonly unknown[])[]): Count {
  if (lists.some((list) => list.length === 0)) return NONE;
  return { length: lists.length, factor: (i) => lists[i].length, unordered: false };
}

/** Multiplies by halves, because big integers multiply fastest when they are of like size. */
function multiply(factor: (i: number) => number, from: number, to: number): bigint {
  if (to - from <= 1) return to > from ? BigInt(factor(from)) : 1n;
  const middle = (from + to) >>> 1;
  return multiply(factor, from, middle) * multiply(factor, middle, to);
}

export function exactly({ length, factor, unordered }: Count): bigint {
  return multiply(factor, 0, length) / (unordered ? multiply((i) => i + 1, 0, length) : 1n);
}

/** Refuses an eager result of `count` tuples of length r that would not fit, naming the lazy form. */
export function checkEager(caller: string, lazyForm: string, count: Count, r: number): void {
  let tuples = 1;
  for (let i = 0; i < count.length && tuples < Infinity; i++) {
    tuples = tuples * count.factor(i) / (count.unordered ? i + 1 : 1);
  }
  const limit = Math.floor(MAX_WORDS / (r + WORDS_PER_TUPLE));
  if (tuples <= limit) return;
  const amount = tuples < 1e12 ? tuples : tuples < Infinity ? `about ${tuples.toPrecision(3)}` : "over 1e+300";
  throw new ArgumentError(
    `${caller}: the result has ${amount} tuples of length ${r}, but only ${limit} fit; use ${lazyForm} to get them one by one`,
  );
}
