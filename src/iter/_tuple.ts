import { checkInteger, MAX_ITEMS } from "../core/mod.ts";

/** Requires a tuple length. */
export function checkTupleLength(caller: string, r: number): void {
  checkInteger(caller, "r", r, 0, MAX_ITEMS);
}

/**
 * A tuple, or the end. With a single object literal the engine can leave the object out of a `for…of` loop altogether.
 */
export function resultOf<T>(value: T | undefined): IteratorResult<T, undefined> {
  return { done: value === undefined, value } as IteratorResult<T, undefined>;
}

/** A copy of a tuple. Short ones are literals, which the engine allocates in line. */
export function copyTuple<T>(t: readonly T[]): T[] {
  switch (t.length) {
    case 2:
      return [t[0], t[1]];
    case 3:
      return [t[0], t[1], t[2]];
    case 4:
      return [t[0], t[1], t[2], t[3]];
    case 5:
      return [t[0], t[1], t[2], t[3], t[4]];
    case 6:
      return [t[0], t[1], t[2], t[3], t[4], t[5]];
    case 7:
      return [t[0], t[1], t[2], t[3], t[4], t[5], t[6]];
    case 8:
      return [t[0], t[1], t[2], t[3], t[4], t[5], t[6], t[7]];
    default:
      return t.slice();
  }
}
