import { ArgumentError, asFiniteVector, checkFinite, checkLength, DimensionError } from "../core/mod.ts";

/** Samples, and the signed width of the interval that follows each. */
interface Samples {
  values: Float64Array;
  widthAt(i: number): number;
}

function asSamples(caller: string, y: ArrayLike<number>, x: ArrayLike<number> | number): Samples {
  const values = asFiniteVector(caller, "y", y);
  if (values.length < 2) {
    throw new DimensionError(`${caller}: y must have at least 2 samples, but has ${values.length}`);
  }
  if (typeof x === "number") {
    checkFinite(caller, "x", x);
    return { values, widthAt: () => x };
  }
  const places = asFiniteVector(caller, "x", x);
  checkLength(caller, "x", places, values.length);
  const direction = Math.sign(places[places.length - 1] - places[0]);
  for (let i = 1; i < places.length; i++) {
    const step = Math.sign(places[i] - places[i - 1]);
    if (step === 0 || step === direction) continue;
    throw new ArgumentError(
      `${caller}: x must ascend or descend, but x[${i}] = ${places[i]} follows ${places[i - 1]}; the order is (y, x)`,
    );
  }
  return { values, widthAt: (i) => places[i + 1] - places[i] };
}

/** The sum of `count` terms from `first` on, by halves, so that rounding grows only with the logarithm of the count. */
function sumTerms(term: (i: number) => number, first: number, count: number): number {
  const half = count >> 1;
  if (count > 64) return sumTerms(term, first, half) + sumTerms(term, first + half, count - half);
  let sum = 0;
  for (let i = first; i < first + count; i++) sum += term(i);
  return sum;
}

/**
 * The integral of the straight lines through samples. `x` is their places, in order, or their spacing.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { trapezoid } from "@sauro/sci/integrate";
 * assert.equal(trapezoid([0, 2, 2], [0, 1, 3]), 5);
 * ```
 */
export function trapezoid(y: ArrayLike<number>, x: ArrayLike<number> | number = 1): number {
  const { values, widthAt } = asSamples("trapezoid", y, x);
  return sumTerms((i) => widthAt(i) * (values[i] / 2 + values[i + 1] / 2), 0, values.length - 1);
}

/**
 * The integral of parabolas through samples, taken three at a time. `x` is their places, in order, or their spacing. An odd
 * interval at the end takes the parabola through the last three samples, and two samples alone take a line.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { simpson } from "@sauro/sci/integrate";
 * assert.ok(Math.abs(simpson([0, 1, 9], [0, 1, 3]) - 9) < 1e-14);
 * ```
 */
export function simpson(y: ArrayLike<number>, x: ArrayLike<number> | number = 1): number {
  const { values, widthAt } = asSamples("simpson", y, x);
  const intervals = values.length - 1;

  // Over each interval, a parabola's integral is the trapezoid's less width³/6 times its second divided difference.
  function areaOf(i: number): number {
    const width = widthAt(i);
    if (width === 0) {
      throw new ArgumentError(`simpson: samples ${i} and ${i + 1} are at the same x; trapezoid allows that`);
    }
    const line = width * (values[i] / 2 + values[i + 1] / 2);
    if (intervals === 1) return line;
    const first = Math.min(i - i % 2, intervals - 2);
    const [left, right] = [widthAt(first), widthAt(first + 1)];
    const riseBefore = (values[first + 1] - values[first]) * (width / left);
    const riseAfter = (values[first + 2] - values[first + 1]) * (width / right);
    return line - width * (width / (left + right)) * (riseAfter - riseBefore) / 6;
  }

  return sumTerms(areaOf, 0, intervals);
}
