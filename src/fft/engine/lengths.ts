/** The longest transform. Up to it, the squares in Bluestein's chirp are exact. */
export const MAX_LENGTH = 2 ** 26;

/** A pass costs time in proportion to its radix. Beyond this prime, Bluestein's method is about as quick. */
const MAX_RADIX = 61;

/** The radices of the passes that transform n numbers, or undefined if n has too large a prime factor. */
export function radicesOf(n: number): number[] | undefined {
  const radices: number[] = [];
  let rest = n;
  const takeOut = (radix: number): void => {
    for (; rest % radix === 0; rest /= radix) radices.push(radix);
  };
  takeOut(4);
  takeOut(2);
  for (let radix = 3; radix <= MAX_RADIX && rest > 1; radix += 2) takeOut(radix);
  return rest === 1 ? radices : undefined;
}

/** The least number from n on whose only prime factors are 2, 3 and 5. */
export function smoothLength(n: number): number {
  let best = Infinity;
  for (let fives = 1; fives < best; fives *= 5) {
    for (let odd = fives; odd < best; odd *= 3) {
      let length = odd;
      while (length < n) length *= 2;
      best = Math.min(best, length);
    }
  }
  return best;
}

/** Roughly the floating-point operations in a transform of n numbers. */
export function workOf(n: number): number {
  return 5 * n * Math.log2(n + 1);
}
