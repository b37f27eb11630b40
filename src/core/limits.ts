import { ArgumentError } from "./errors.ts";

/** The most elements in one vector or matrix: 8 GiB of doubles, and safely inside the 32-bit indices of CBLAS. */
export const MAX_ELEMENTS = 2 ** 30;

/** The most items in a result that is a plain array, which lives on the engine's much smaller object heap. */
export const MAX_ITEMS = 2 ** 24;

/** Refuses a count above `limit` before anything is allocated. `what` describes it, as in "a 9×9 matrix". */
export function checkFits(caller: string, what: string, count: number, limit: number = MAX_ELEMENTS): void {
  if (!(count <= limit)) {
    throw new ArgumentError(`${caller}: ${what} needs ${count} elements, but the limit is ${limit}`);
  }
}

/** A zeroed array, or an `ArgumentError` when it is over the limit or the system refuses the memory. */
export function allocate(caller: string, count: number, limit: number = MAX_ELEMENTS): Float64Array {
  checkFits(caller, "this call", count, limit);
  try {
    return new Float64Array(count);
  } catch (cause) {
    throw new ArgumentError(`${caller}: there is not enough memory for ${count} elements`, { cause });
  }
}
