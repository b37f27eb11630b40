// Assertions for use inside programs. Unlike the checks, the `invariants` setting can switch them off.

import { badArgument, CheckError, describe } from "../core/mod.ts";
import { assertEqualAs, type Exact } from "./equal.ts";
import { settings } from "./settings.ts";

function ensureOrder(caller: string, a: number | bigint, b: number | bigint, strict: boolean): void {
  if (!settings.invariants) return;
  if (typeof a !== "number" && typeof a !== "bigint") throw badArgument(caller, "a", "a number or a bigint", a);
  if (typeof b !== "number" && typeof b !== "bigint") throw badArgument(caller, "b", "a number or a bigint", b);
  if (strict ? a < b : a <= b) return;
  throw new CheckError(`${caller}: ${describe(a)} ${strict ? "<" : "≤"} ${describe(b)} does not hold`);
}

/** Throws a `CheckError` unless actual === expected. Does nothing while the `invariants` setting is off. */
export function ensureEqual(actual: Exact, expected: Exact): void {
  if (settings.invariants) assertEqualAs("ensureEqual", actual, expected, { verbose: false });
}

/** Throws a `CheckError` unless a < b. Does nothing while the `invariants` setting is off. */
export function ensureLessThan(a: number | bigint, b: number | bigint): void {
  ensureOrder("ensureLessThan", a, b, true);
}

/** Throws a `CheckError` unless a ≤ b. Does nothing while the `invariants` setting is off. */
export function ensureLessThanOrEqual(a: number | bigint, b: number | bigint): void {
  ensureOrder("ensureLessThanOrEqual", a, b, false);
}
