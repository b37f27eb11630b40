import type { Compressed } from "../_compressed.ts";

/** A factorised matrix that is known to be regular. */
export interface Inverse {
  /** The number of entries in the factors. */
  readonly entries: number;
  /** x ← A⁻¹·b, without refinement. */
  apply(b: Float64Array, x: Float64Array): void;
  /** The same for another matrix of the same pattern, or undefined if the method fails on it. */
  refactor(caller: string, a: Compressed): Inverse | undefined;
}
