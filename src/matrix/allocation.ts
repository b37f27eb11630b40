import { prepareFresh } from "../backend/mod.ts";
import { allocate } from "../core/mod.ts";

/**
 * Zeros for a result that is about to be filled. A large one is put on huge pages where FFI is permitted,
 * because first touching ordinary pages costs more than the arithmetic. `new Matrix(rows, cols)` allocates this way.
 */
export function allocateResult(caller: string, count: number): Float64Array {
  return prepareFresh(allocate(caller, count));
}
