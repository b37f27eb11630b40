import { asComplex, checkNonNegative, type ComplexLike, isArrayLike } from "../core/mod.ts";
import { enforce, report } from "./_outcome.ts";
import { formatIndex, type Nested, visitPairs } from "./nested.ts";
import { type CheckOptions, checkSharedOptions } from "./settings.ts";

/** The options of {@linkcode assertClose} and {@linkcode compare}. */
export interface CloseOptions extends CheckOptions {
  /** Adds `relative`·|expected| to the tolerance of each element. The default is 0. */
  relative?: number;
}

/** The result of {@linkcode compare}. The worst element is the one furthest over, or least under, its tolerance. */
export interface Comparison {
  /** Whether the shapes agree and every element is within its tolerance. */
  readonly ok: boolean;
  /** The index of the worst element, a number for each level of nesting. Empty when the shapes differ. */
  readonly index: Int32Array;
  /** |actual − expected| at that element. NaN when the shapes differ. */
  readonly difference: number;
  /** The tolerance at that element. */
  readonly tolerance: number;
  /** All of this as a sentence, with both values. */
  readonly message: string;
}

/** {@linkcode compare} on behalf of `caller`, which has validated the keys of `options`. */
export function compareAs(
  caller: string,
  actual: unknown,
  expected: unknown,
  absolute: number,
  options: CloseOptions,
): Comparison {
  const { relative = 0 } = options;
  checkNonNegative(caller, "tolerance", absolute);
  checkNonNegative(caller, "relative", relative);
  const element = (name: string, value: unknown, index: readonly number[]): ComplexLike =>
    typeof value === "number" ? value : asComplex(caller, name + formatIndex(index), value as ComplexLike);
  const distance = (a: ComplexLike, b: ComplexLike): number =>
    typeof a === "number" && typeof b === "number" ? Math.abs(a - b) : asComplex(caller, "actual", a).sub(b).abs();

  let worst = { excess: -Infinity, index: new Int32Array(), difference: 0, tolerance: absolute, values: "" };
  let count = 0, failures = 0;
  const zeros = expected === null || (isArrayLike(expected) && expected.length === 0);
  const mismatch = visitPairs(caller, actual, zeros ? 0 : expected, (left, right, index) => {
    const a = element("actual", left, index), b = element("expected", right, index);
    const difference = distance(a, b), tolerance = relative > 0 ? absolute + relative * distance(b, 0) : absolute;
    const excess = Number.isFinite(difference) ? difference - tolerance : Infinity;
    count++;
    if (excess > 0) failures++;
    // Differences far below the tolerance round to the same excess.
    if (excess > worst.excess || (excess === worst.excess && difference > worst.difference)) {
      worst = { excess, index: Int32Array.from(index), difference, tolerance, values: `actual ${a}, expected ${b}` };
    }
  });
  if (mismatch) {
    const outcome = report(caller, false, mismatch, options);
    return { ...outcome, index: new Int32Array(), difference: NaN, tolerance: absolute };
  }

  const { index, difference, tolerance, values } = worst;
  const place = index.length > 0 ? `worst at ${formatIndex([...index])}: ` : "";
  const tally = count > 1 && failures > 0 ? ` (${failures} of ${count} elements fail)` : "";
  const detail = count > 0
    ? `${place}${values}, difference ${difference}, tolerance ${tolerance}${tally}`
    : "no elements";
  return { ...report(caller, failures === 0, detail, options), index, difference, tolerance };
}

/** Makes the comparison of {@linkcode assertClose}, and returns the result instead of throwing it. */
export function compare(
  actual: Nested<ComplexLike>,
  expected: Nested<ComplexLike> | null,
  tolerance: number,
  options: CloseOptions = {},
): Comparison {
  checkSharedOptions("compare", options, ["relative"]);
  return compareAs("compare", actual, expected, tolerance, options);
}

/**
 * Requires |actual − expected| ≤ tolerance of real or complex numbers, or of each element of vectors, matrices and
 * nested arrays of one shape. A single expected number stands for every element; `null` or an empty array stands for
 * zeros. NaN and ±Infinity never pass.
 *
 * @throws {CheckError} with the worst index, both values, the difference and the tolerance.
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { assertClose } from "@sauro/sci/check";
 * assertClose([[0.1 + 0.2, 1]], [[0.3, 1]], 1e-15);
 * assert.throws(() => assertClose([1, 2.5], [1, 2], 0.1), /\[1\]: actual 2.5, expected 2, difference 0.5/);
 * ```
 */
export function assertClose(
  actual: Nested<ComplexLike>,
  expected: Nested<ComplexLike> | null,
  tolerance: number,
  options: CloseOptions = {},
): void {
  checkSharedOptions("assertClose", options, ["relative"]);
  enforce(compareAs("assertClose", actual, expected, tolerance, options));
}
