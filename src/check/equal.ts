import { badArgument, describe } from "../core/mod.ts";
import { enforce, report } from "./_outcome.ts";
import { formatIndex, type Nested, visitPairs } from "./nested.ts";
import { type CheckOptions, checkSharedOptions } from "./settings.ts";

/** A value that can be compared exactly. */
export type Exact = number | bigint | boolean | string;

const ZEROS: Readonly<Record<string, Exact>> = { number: 0, bigint: 0n, boolean: false, string: "" };

function checkExact(caller: string, name: string, value: unknown, index: readonly number[]): asserts value is Exact {
  if ((typeof value) in ZEROS) return;
  throw badArgument(caller, name + formatIndex(index), "a number, a bigint, a boolean or a string", value);
}

function contrast(a: Exact, b: Exact): string {
  if (typeof a !== "string" || typeof b !== "string") return `actual ${describe(a)}, expected ${describe(b)}`;
  let first = 0;
  while (a[first] === b[first]) first++;
  // Long strings are cut short in messages, so start near the place that matters.
  const excerpt = (text: string): string => describe(first > 30 ? `…${text.slice(first - 15)}` : text);
  return `actual ${excerpt(a)}, expected ${excerpt(b)}, which differ at character ${first}`;
}

/** {@linkcode assertEqual} on behalf of `caller`. */
export function assertEqualAs(caller: string, actual: unknown, expected: unknown, options: CheckOptions): void {
  let count = 0, failures = 0, first = "";
  const mismatch = visitPairs(caller, actual, expected, (a, given, index) => {
    checkExact(caller, "actual", a, index);
    const b = expected === null ? ZEROS[typeof a] : given;
    checkExact(caller, "expected", b, index);
    count++;
    if (a !== b && failures++ === 0) {
      first = (index.length > 0 ? `first at ${formatIndex(index)}: ` : "") + contrast(a, b);
    }
  });
  const tally = count > 1 ? ` (${failures} of ${count} elements fail)` : "";
  enforce(report(caller, !mismatch && failures === 0, mismatch ?? (failures > 0 ? first + tally : "equal"), options));
}

/**
 * Requires numbers, bigints, booleans or strings to be `===`, alone or in nested arrays of one shape, whatever the kind
 * of array. A single expected value stands for every element; `null` stands for 0, 0n, false or "". NaN never passes.
 *
 * @throws {CheckError} with the first index that differs and both values.
 */
export function assertEqual(actual: Nested<Exact>, expected: Nested<Exact> | null, options: CheckOptions = {}): void {
  checkSharedOptions("assertEqual", options);
  assertEqualAs("assertEqual", actual, expected, options);
}
