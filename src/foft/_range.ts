// Positions within an inclusive range, which may descend. φ = (t − first)/(last − first).

import { ArgumentError, badArgument, checkFinite, checkInteger, checkNumber, DimensionError } from "../core/mod.ts";
import { isCollection, membersOf } from "./_values.ts";

/** A frozen copy of at least `minLength` finite numbers. */
export function asRange(caller: string, name: string, range: unknown, minLength: number = 2): readonly number[] {
  if (!isCollection(range)) throw badArgument(caller, name, "an array of finite numbers", range);
  let least = Infinity, most = -Infinity;
  const values = Array.from(membersOf(caller, range), (value, i) => {
    checkFinite(caller, `${name}[${i}]`, value);
    least = Math.min(least, value);
    most = Math.max(most, value);
    return value;
  });
  if (values.length < minLength) {
    throw new DimensionError(`${caller}: ${name} has length ${values.length}, but needs at least ${minLength}`);
  }
  if (most - least === Infinity) {
    throw new ArgumentError(`${caller}: ${name} spans ${least} to ${most}, and that distance overflows`);
  }
  return Object.freeze(values);
}

/** The first and last values of a range argument. */
export function endsOf(caller: string, name: string, range: unknown): [number, number] {
  const values = asRange(caller, name, range);
  return [values[0], values.at(-1)!];
}

/** A number of steps, given alone or as the first member of a collection. */
export function asDivisor(caller: string, name: string, given: unknown): number {
  const [divisor] = isCollection(given) ? given : [given];
  checkInteger(caller, name, divisor, 1);
  return divisor;
}

/** Whether t lies between the ends, inclusive. NaN does not. */
export function isBetween(t: number, first: number, last: number): boolean {
  return first <= last ? first <= t && t <= last : last <= t && t <= first;
}

/** Whether n lies in [0, m], [0, m[0]], [m[0], m[last]] or [m, mm], according to what is given. */
export function isWithinBounds(caller: string, n: number, m: number | Iterable<number>, mm?: number): boolean {
  checkNumber(caller, "n", n);
  if (mm !== undefined) {
    checkNumber(caller, "m", m);
    checkNumber(caller, "mm", mm);
    return isBetween(n, m, mm);
  }
  if (typeof m === "number") return isBetween(n, 0, m);
  const bounds = asRange(caller, "m", m, 1);
  return isBetween(n, bounds.length === 1 ? 0 : bounds[0], bounds.at(-1)!);
}

/** The point k/d of the way from `first` to `last`, exact at both ends. */
export function pointAt(first: number, last: number, k: number, d: number): number {
  if (k === d) return last;
  // Multiplying first keeps whole numbers whole: 49·(1/49) is not 1.
  const scaled = (last - first) * k;
  return first + (Number.isFinite(scaled) ? scaled / d : (last - first) * (k / d));
}

/** Maps t linearly onto [low, high]; −Infinity before `first` and Infinity after `last`. */
export function normalize(t: number, first: number, last: number, low: number = -1, high: number = 1): number {
  if (t === first) return low;
  if (isBetween(t, first, last)) return pointAt(low, high, (t - first) / (last - first), 1);
  return (first <= last ? t - first : first - t) * Infinity;
}

/** ⌊φd⌋, or null outside the range. */
export function stepIndex(t: number, first: number, last: number, d: number): number | null {
  if (!isBetween(t, first, last)) return null;
  if (t === first) return 0;
  const k = Math.floor((t - first) / (last - first) * d);
  // Rounding can leave φd just short of k + 1 at the very point that step k + 1 yields.
  return k < d && isBetween(pointAt(first, last, k + 1, d), first, t) ? k + 1 : k;
}

/** d steps along each sub-range, with every joint once. */
export function* pointsAlong(range: readonly number[], d: number): Generator<number, void> {
  yield range[0];
  for (let n = 1; n < range.length; n++) {
    for (let k = 1; k <= d; k++) yield pointAt(range[n - 1], range[n], k, d);
  }
}
