import { checkEager, countCombinations, exactly } from "./_counting.ts";
import { checkTupleLength, copyTuple, resultOf } from "./_tuple.ts";
import { copyItems, type Items } from "./items.ts";
import { LazyIterator } from "./lazy_iterator.ts";

/** The tuples of {@linkcode combinations}, one at a time. Each is a new array. */
export class CombinationsIter<T> extends LazyIterator<T[]> {
  /** A copy of the items. */
  readonly data: readonly T[];
  /** The length of each tuple. */
  readonly repeat: number;
  readonly #indices: Int32Array;
  /** The items at those indices: the tuple that comes next. */
  readonly #tuple: T[];
  #done: boolean;

  /** The ways to choose r of the items. */
  constructor(data: Items<T>, r: number) {
    super();
    checkTupleLength("CombinationsIter", r);
    this.data = copyItems("CombinationsIter", "data", data);
    this.repeat = r;
    this.#done = r > this.data.length;
    this.#indices = new Int32Array(this.#done ? 0 : r).map((_, i) => i);
    this.#tuple = this.data.slice(0, r);
  }

  /** The number of tuples in all, however many have been taken. */
  get size(): bigint {
    return exactly(countCombinations(this.data.length, this.repeat));
  }

  /** The next tuple. */
  next(): IteratorResult<T[], undefined> {
    return resultOf(this.#done ? undefined : this.#take());
  }

  #take(): T[] {
    const { data, repeat: r } = this, indices = this.#indices, tuple = this.#tuple, spare = data.length - r;
    const value = copyTuple(tuple);
    // Index i can go no further than i + spare. The last one with room moves on, and those after it close up behind.
    let i = r - 1;
    while (i >= 0 && indices[i] === i + spare) i--;
    if (i < 0) this.#done = true;
    else for (let index = indices[i]; i < r; i++) tuple[i] = data[indices[i] = ++index];
    return value;
  }
}

/**
 * Every way to choose r of the items, keeping their order. Equal items count as different.
 *
 * @throws {ArgumentError} if the result would not fit in memory; {@linkcode CombinationsIter} has no such limit.
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { combinations } from "@sauro/sci/iter";
 * assert.deepEqual(combinations([1, 2, 3], 2), [[1, 2], [1, 3], [2, 3]]);
 * ```
 */
export function combinations<T>(data: Items<T>, r: number): T[][] {
  checkTupleLength("combinations", r);
  const items = copyItems("combinations", "data", data);
  checkEager("combinations", "CombinationsIter", countCombinations(items.length, r), r);
  return [...new CombinationsIter(items, r)];
}
