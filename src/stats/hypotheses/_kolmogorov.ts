// The probability that the empirical distribution of n values strays by d or more from the true one. The choice among the
// methods follows Simard and L'Ecuyer (2011).

import { logCountPeak } from "../distributions/_power_terms.ts";

/** Beyond this n·d², the chance of straying both ways is below 10⁻¹⁰ of the chance of straying at all. */
const FAR = 4;

/** 1/k! is negligible beyond this k. */
const MAX_JUMP = 20;

/** The probability of straying one given way, by the exact sum of Birnbaum and Tingey (1951). */
export function oneSidedTail(n: number, d: number): number {
  if (d <= 0) return 1;
  const lead = n * d;
  const logPeakOfAll = logCountPeak(n);
  let sum = Math.exp(n * Math.log1p(-d));
  for (let j = 1; n - j > lead; j++) {
    // The binomial probability of j, at a mean of j + lead.
    const logPeak = logCountPeak(j) + logCountPeak(n - j) - logPeakOfAll;
    const logPowers = j * Math.log1p(lead / j) + (n - j) * Math.log1p(-lead / (n - j));
    sum += lead / (j + lead) * Math.exp(logPeak + logPowers);
  }
  return Math.min(1, sum);
}

/** Whether the probability of straying either way is twice {@linkcode oneSidedTail}. */
export function isFar(n: number, d: number): boolean {
  return d >= 0.5 || n * d * d > FAR;
}

/** The probability of staying within d, by n products with Durbin's matrix (1973), which is nearly banded. */
function stayingExactly(n: number, d: number): number {
  const reach = Math.ceil(n * d);
  const overhang = reach - n * d;
  const size = 2 * reach - 1;
  // A step is a Poisson count of mean 1. It is less likely to stay inside if it starts or ends at an edge.
  const inner = new Float64Array(Math.max(size, MAX_JUMP) + 1);
  inner[0] = Math.exp(-1);
  for (let k = 1; k <= MAX_JUMP; k++) inner[k] = inner[k - 1] / k;
  const edge = inner.map((mass, k) => mass * (1 - overhang ** k));
  const corner = inner[size] * (1 - 2 * overhang ** size + Math.max(0, 2 * overhang - 1) ** size);

  let state = new Float64Array(size);
  let next = new Float64Array(size);
  state[reach - 1] = 1;
  for (let step = 0; step < n; step++) {
    for (let i = 0; i < size; i++) {
      const isLast = i === size - 1;
      const jumps = isLast ? edge : inner;
      const end = Math.min(size - 1, i + 1);
      let sum = state[0] * (isLast ? corner : edge[i + 1]);
      for (let j = Math.max(1, i + 1 - MAX_JUMP); j <= end; j++) sum += state[j] * jumps[i + 1 - j];
      next[i] = sum;
    }
    [state, next] = [next, state];
  }
  return state[reach - 1] / Math.exp(logCountPeak(n));
}

/** The same probability by three terms of the expansion of Pelz and Good (1976), whose error falls as n^−1.5. */
function stayingApproximately(n: number, d: number): number {
  const z2 = n * d * d;
  const z = Math.sqrt(z2);
  const z4 = z2 * z2;
  let limit = 0;
  let first = 0;
  let second = 0;
  for (let k = 1; k <= 12; k++) {
    const odd = (Math.PI * (k - 0.5)) ** 2;
    const even = (Math.PI * k) ** 2;
    const weight = Math.exp(-odd / (2 * z2));
    const polynomial = 6 * z4 * z2 + 2 * z4 + (2 * z4 - 5 * z2) * odd + (1 - 2 * z2) * odd * odd;
    limit += weight / z;
    first += weight * (odd - z2) / (6 * z4);
    second += (weight * polynomial / (2 * z4) - even * Math.exp(-even / (2 * z2))) / (36 * z2 * z);
  }
  return Math.sqrt(2 * Math.PI) * (limit + first / Math.sqrt(n) + second / n);
}

/** The probability of straying either way. */
export function twoSidedTail(n: number, d: number, exact: boolean): number {
  if (n * d <= 0.5) return 1;
  if (isFar(n, d)) return Math.min(1, 2 * oneSidedTail(n, d));
  const staying = exact ? stayingExactly(n, d) : stayingApproximately(n, d);
  return Math.min(1, Math.max(0, 1 - staying));
}
