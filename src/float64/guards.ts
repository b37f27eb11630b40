// Vectors surrounded by known values, which reveal a stray write by strided code. Only an increment's magnitude counts.

import { allocate, asVector, badArgument, checkNumber, checkSize, Random } from "../core/mod.ts";
import { same } from "./comparison.ts";

function stride(caller: string, inc: number): number {
  if (!Number.isSafeInteger(inc) || inc === 0) throw badArgument(caller, "inc", "a non-zero integer", inc);
  return Math.abs(inc);
}

function guarded(
  caller: string,
  values: ArrayLike<number>,
  guard: number,
  inc: number,
  guardLength: number,
): Float64Array {
  const vector = asVector(caller, "values", values), step = stride(caller, inc);
  checkNumber(caller, "guard", guard);
  checkSize(caller, "guardLength", guardLength);
  const result = allocate(caller, vector.length * step + 2 * guardLength).fill(guard);
  vector.forEach((value, i) => result[guardLength + i * step] = value);
  return result;
}

function isIntact(caller: string, values: ArrayLike<number>, guard: number, inc: number, guardLength: number): boolean {
  const vector = asVector(caller, "values", values), step = stride(caller, inc);
  checkNumber(caller, "guard", guard);
  checkSize(caller, "guardLength", guardLength);
  const end = vector.length - guardLength;
  return end >= guardLength &&
    vector.every((value, i) => (i >= guardLength && i < end && (i - guardLength) % step === 0) || same(value, guard));
}

/** A copy of `values` with `guardLength` copies of `guard` at each end. */
export function guardVector(values: ArrayLike<number>, guard: number, guardLength: number): Float64Array {
  return guarded("guardVector", values, guard, 1, guardLength);
}

/** Like {@linkcode guardVector}, with the values |inc| apart and guards between them too. */
export function guardIncVector(
  values: ArrayLike<number>,
  guard: number,
  inc: number,
  guardLength: number,
): Float64Array {
  return guarded("guardIncVector", values, guard, inc, guardLength);
}

/** Whether the guards of a {@linkcode guardVector} are intact. */
export function isValidGuard(values: ArrayLike<number>, guard: number, guardLength: number): boolean {
  return isIntact("isValidGuard", values, guard, 1, guardLength);
}

/** Whether the guards of a {@linkcode guardIncVector} are intact. */
export function isValidIncGuard(values: ArrayLike<number>, guard: number, inc: number, guardLength: number): boolean {
  return isIntact("isValidIncGuard", values, guard, inc, guardLength);
}

/** Three adjacent views of one buffer: `vector` has the values |inc| apart, and everything else is NaN. */
export function newGuardedVector(
  values: ArrayLike<number>,
  inc: number,
): { vector: Float64Array; frontGuard: Float64Array; backGuard: Float64Array } {
  const step = stride("newGuardedVector", inc), guardLength = 2 * step;
  const whole = guarded("newGuardedVector", values, NaN, step, guardLength);
  const end = guardLength + Math.max(0, (values.length - 1) * step + 1);
  return {
    vector: whole.subarray(guardLength, end),
    frontGuard: whole.subarray(0, guardLength),
    backGuard: whole.subarray(end),
  };
}

/** Whether `x[i * |inc|]` is the {@linkcode same} as `reference[i]` for every i. */
export function equalStrided(reference: ArrayLike<number>, x: ArrayLike<number>, inc: number): boolean {
  const vector = asVector("equalStrided", "x", x), step = stride("equalStrided", inc);
  return asVector("equalStrided", "reference", reference).every((value, i) =>
    i * step < vector.length && same(vector[i * step], value)
  );
}

/** Whether anything but NaN stands between the strided elements of x. */
export function nonStridedWrite(x: ArrayLike<number>, inc: number): boolean {
  return !isIntact("nonStridedWrite", x, NaN, inc, 0);
}

/** Uniform random numbers on [0, 1), enough for n elements |inc| apart. */
export function randomSlice(n: number, inc: number, seed: number = 0): Float64Array {
  checkSize("randomSlice", "n", n);
  const random = new Random("randomSlice", seed);
  return allocate("randomSlice", Math.max(0, (n - 1) * stride("randomSlice", inc) + 1)).map(() => random.uniform());
}
