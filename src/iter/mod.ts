/**
 * Combinations, permutations and products, as arrays or one tuple at a time, in the order of Python's itertools;
 * endless iterators; and ranges of numbers.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { CombinationsIter, LinearIter, permutations } from "@sauro/sci/iter";
 * assert.deepEqual(permutations("ab"), [["a", "b"], ["b", "a"]]);
 * assert.deepEqual([...new LinearIter({ stop: 1, len: 3 })], [0, 0.5, 1]);
 * assert.equal(new CombinationsIter(new Int32Array(52), 5).size, 2598960n);
 * ```
 *
 * @module
 */
export { combinations, CombinationsIter } from "./combinations.ts";
export { combinationsWithReplacement, CombinationsWithReplacementIter } from "./combinations_with_replacement.ts";
export { Counter, Cycler, Repeater } from "./endless.ts";
export type { Items } from "./items.ts";
export type { LazyIterator } from "./lazy_iterator.ts";
export { permutations, PermutationsIter } from "./permutations.ts";
export { type Factors, product, ProductIterator } from "./product.ts";
export {
  FloatIter,
  type FloatIterOptions,
  IntIter,
  type IntIterOptions,
  LinearIter,
  type LinearIterOptions,
  LogIter,
  type LogIterOptions,
  type RangeIterator,
} from "./ranges.ts";
