import { asCount, checkBits } from "./_big_integers.ts";

const LAST_FINITE = 1476;
const BITS_PER_TERM = Math.log2((1 + Math.sqrt(5)) / 2);

/**
 * The nth Fibonacci number, from fib(0) = 0 and fib(1) = 1. It is exact up to n = 78, correctly rounded up to 1476, and
 * then Infinity.
 */
export function fib(n: number): number;
/** The exact nth Fibonacci number, for n up to six million. */
export function fib(n: bigint): bigint;
export function fib(n: number | bigint): number | bigint {
  const index = Number(asCount("fib", "n", n));
  if (typeof n === "number" && n > LAST_FINITE) return Infinity;
  checkBits("fib", `n = ${n}`, index * BITS_PER_TERM);
  let current = 0n, next = 1n;
  // F₂ₖ = Fₖ·(2Fₖ₊₁ − Fₖ) and F₂ₖ₊₁ = Fₖ² + Fₖ₊₁² take in one bit of n at a time.
  for (const bit of index.toString(2)) {
    const even = current * (2n * next - current), odd = current * current + next * next;
    [current, next] = bit === "1" ? [odd, even + odd] : [even, odd];
  }
  return typeof n === "number" ? Number(current) : current;
}
