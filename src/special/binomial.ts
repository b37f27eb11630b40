import { badArgument, checkInteger } from "../core/mod.ts";
import { asCount, checkBits, risingProduct } from "./_big_integers.ts";

/** C(n, k) for 0 ≤ k ≤ n. */
function exactBinomial(caller: string, n: bigint, k: bigint): bigint {
  const count = Number(k < n - k ? k : n - k);
  checkBits(caller, `choosing ${k} of ${n}`, count * n.toString(2).length);
  return risingProduct(n - BigInt(count) + 1n, count) / risingProduct(1n, count);
}

/**
 * The binomial coefficient C(n, k) of integers, or 0 when k > n or either is negative. It is exact when the result is a
 * double, correctly rounded otherwise, and Infinity on overflow.
 */
export function choose(n: number, k: number): number {
  checkInteger("choose", "n", n, Number.MIN_SAFE_INTEGER);
  checkInteger("choose", "k", k, Number.MIN_SAFE_INTEGER);
  if (k < 0 || k > n) return 0;
  const count = Math.min(k, n - k);
  let value = 1;
  for (let i = 0; i < count; i++) {
    value *= n - i;
    if (value > Number.MAX_SAFE_INTEGER) {
      // C(n, k) ≥ (n/k)ᵏ, so a long product is known to overflow without being formed.
      return count * Math.log2(n / count) > 1025 ? Infinity : Number(exactBinomial("choose", BigInt(n), BigInt(count)));
    }
    value /= i + 1;
  }
  return value;
}

/**
 * The same as {@linkcode choose}, for callers to whom an impossible choice is a mistake.
 *
 * @throws {ArgumentError} unless 0 ≤ k ≤ n.
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { binomial } from "@sauro/sci/special";
 * assert.equal(binomial(42, 21), 538257874440);
 * ```
 */
export function binomial(n: number, k: number): number {
  checkInteger("binomial", "n", n);
  checkInteger("binomial", "k", k, 0, n);
  return choose(n, k);
}

/**
 * The exact binomial coefficient C(n, k), which does not overflow at 64 bits.
 *
 * @throws {ArgumentError} unless 0 ≤ k ≤ n, and when min(k, n − k)·log₂ n is above 2²².
 */
export function uintBinomial(n: number | bigint, k: number | bigint): bigint {
  const total = asCount("uintBinomial", "n", n), chosen = asCount("uintBinomial", "k", k);
  if (chosen > total) throw badArgument("uintBinomial", "k", `an integer from 0 to ${total}`, k);
  return exactBinomial("uintBinomial", total, chosen);
}

/** The exact number of ways to pick r of n things when repeats are allowed: C(n + r − 1, r), or 0 for n ≤ 0. */
export function nCombosWReplacement(n: number | bigint, r: number | bigint): bigint {
  if (typeof n !== "bigint") checkInteger("nCombosWReplacement", "n", n, Number.MIN_SAFE_INTEGER);
  const picks = asCount("nCombosWReplacement", "r", r);
  return n <= 0 ? 0n : exactBinomial("nCombosWReplacement", BigInt(n) + picks - 1n, picks);
}
