import { checkEager, countCombinationsWithReplacement, exactly } from "./_counting.ts";
import { checkTupleLength, copyTuple, resultOf } from "./_tuple.ts";
import { copyItems, type Items } from "./items.ts";
import { LazyIterator } from "./lazy_iterator.ts";

/** The tuples of {@linkcode combinationsWithReplacement}, one at a time. Each is a new array. */
export class CombinationsWithReplacementIter<T> extends LazyIterator<T[]> {
  /** A copy of the items. */
  readonly data: readonly T[];
  /** The length of each tuple. */
  readonly repeat: number;
  readonly #indices: Int32Array;
  /** The items at those indices: the tuple that comes next. */
  readonly #tuple: T[];
  #done: boolean;

  /** The ways to choose r items when each may be chosen again. */
  constructor(data: Items<T>, r: number) {
    super();
    checkTupleLength("CombinationsWithReplacementIter", r);
    this.data = copyItems("CombinationsWithReplacementIter", "data", data);
    this.repeat = r;
    this.#done = r > 0 && this.data.length === 0;
    this.#indices = new Int32Array(this.#done ? 0 : r);
    this.#tuple = Array.from(this.#indices, () => this.data[0]);
  }

  /** The number of tuples in all, however many have been taken. */
  get size(): bigint {
    return exactly(countCombinationsWithReplacement(this.data.length, this.repeat));
  }

  /** The next tuple. */
  next(): IteratorResult<T[], undefined> {
    return resultOf(this.#done ? undefined : this.#take());
  }

  #take(): T[] {
    const { data, repeat: r } = this, indices = this.#indices, tuple = this.#tuple, last = data.length - 1;
    const value = copyTuple(tuple);
    // Indices never decrease. The last one with room moves on, and those after it start again from there.
    let i = r - 1;
    while (i >= 0 && indices[i] === last) i--;
    if (i < 0) this.#done = true;
    else for (const index = indices[i] + 1; i < r; i++) tuple[i] = data[indices[i] = index];
    return value;
  }
}

/**
 * Every way to choose r items, keeping their order, when each may be chosen again. r may exceed their number.
 *
 * @throws {ArgumentError} if the result would not fit in memory; {@linkcode CombinationsWithReplacementIter} has no
 * such limit.
 */
export function combinationsWithReplacement<T>(data: Items<T>, r: number): T[][] {
  checkTupleLength("combinationsWithReplacement", r);
  const items = copyItems("combinationsWithReplacement", "data", data);
  checkEager(
    "combinationsWithReplacement",
    "CombinationsWithReplacementIter",
    countCombinationsWithReplacement(items.length, r),
    r,
  );
  return [...new CombinationsWithReplacementIter(items, r)];
}
