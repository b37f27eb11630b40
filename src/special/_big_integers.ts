import { ArgumentError, badArgument, checkInteger } from "../core/mod.ts";

/** The longest integer that an exact calculation may form, which keeps each call well under a second. */
const MAX_BITS = 2 ** 22;

/** Validates a count given as a safe integer or a bigint. */
export function asCount(caller: string, name: string, value: number | bigint): bigint {
  if (typeof value !== "bigint") checkInteger(caller, name, value);
  else if (value < 0n) throw badArgument(caller, name, "an integer ≥ 0", value);
  return BigInt(value);
}

/** Refuses a calculation that would form an integer of more than `MAX_BITS` bits. */
export function checkBits(caller: string, what: string, bits: number): void {
  if (bits > MAX_BITS) {
    throw new ArgumentError(
      `${caller}: ${what} needs integers of ${Math.ceil(bits)} bits, but the limit is ${MAX_BITS}`,
    );
  }
}

/** first·(first + 1)…, with `count` factors. Halving keeps the operands balanced, which fast multiplication needs. */
export function risingProduct(first: bigint, count: number): bigint {
  if (count < 2) return count === 0 ? 1n : first;
  const half = count >> 1;
  return risingProduct(first, half) * risingProduct(first + BigInt(half), count - half);
}
