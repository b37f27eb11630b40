// The probability that the empirical distributions of two samples, of m and n values, lie far apart.

import { twoSidedTail } from "./_kolmogorov.ts";

/** Dropping less than this from the ends of a diagonal keeps the sums clear of subnormal numbers, which are slow. */
const NEGLIGIBLE = 1e-306;

/**
 * The exact probability. A random order of the pooled values is a path through the points (i, j), where i values of x and
 * j of y have been seen, and this adds up the paths as they first reach a point that `isFar`. As in Schröer and Trenkler
 * (1995), a path is only looked at where i + j is one of the `stops`, which are the ends of the runs of equal values.
 */
export function reachingProbability(
  m: number,
  n: number,
  stops: Int32Array,
  isFar: (i: number, j: number) => boolean,
): number {
  // mass[i] is the probability of being at (i, seen − i), not having been far. It is 0 outside [low, high].
  const mass = new Float64Array(m + 2);
  mass[0] = 1;
  let low = 0;
  let high = 0;
  let seen = 0;
  let reached = 0;
  const drain = (i: number, isStop: boolean): boolean => {
    if (isStop && isFar(i, seen - i)) reached += mass[i];
    else if (mass[i] > NEGLIGIBLE) return false;
    mass[i] = 0;
    return true;
  };
  for (const stop of stops) {
    while (seen < stop) {
      const share = 1 / (m + n - seen);
      for (let i = high; i >= low; i--) {
        mass[i + 1] += mass[i] * (m - i) * share;
        mass[i] *= (n - (seen - i)) * share;
      }
      high++;
      seen++;
      while (low <= high && drain(low, seen === stop)) low++;
      while (low <= high && drain(high, seen === stop)) high--;
      if (low > high) return Math.min(1, reached);
    }
  }
  return Math.min(1, reached);
}

/** The approximation for large samples: the one-sample law at the effective size, or for one side Hodges's (1958). */
export function approximateTail(m: number, n: number, d: number, isTwoSided: boolean, exactUpTo: number): number {
  const effective = m * n / (m + n);
  if (isTwoSided) return twoSidedTail(Math.round(effective), d, effective <= exactUpTo);
  const z = Math.sqrt(effective) * d;
  const correction = (Math.max(m, n) + 2 * Math.min(m, n)) / Math.sqrt(m * n * (m + n)) / 3;
  return Math.exp(-2 * z * (z + correction));
}
