import { checkEager, countPermutations, exactly } from "./_counting.ts";
import { checkTupleLength, copyTuple, resultOf } from "./_tuple.ts";
import { copyItems, type Items } from "./items.ts";
import { LazyIterator } from "./lazy_iterator.ts";

function swap(indices: Int32Array, i: number, j: number): void {
  const held = indices[i];
  indices[i] = indices[j];
  indices[j] = held;
}

function reverseFrom(indices: Int32Array, start: number): void {
  for (let i = start, j = indices.length - 1; i < j; i++, j--) swap(indices, i, j);
}

/**
 * Moves the first r indices to their next arrangement, keeping the unused ones after them in ascending order. Returns
 * the first position that changed, or −1 after the last arrangement.
 */
function advance(indices: Int32Array, r: number): number {
  const n = indices.length, last = indices[r - 1];
  if (last < indices[n - 1]) {
    // The next larger unused index. At most r − 1 of the values below `last` are in use, so the search starts close by.
    let j = Math.max(r, last + 1);
    while (indices[j] < last) j++;
    swap(indices, r - 1, j);
    return r - 1;
  }
  // With the unused indices descending, this is the last full permutation that starts so; step to the next full one.
  reverseFrom(indices, r);
  let i = r - 2;
  while (i >= 0 && indices[i] > indices[i + 1]) i--;
  if (i < 0) return -1;
  let j = n - 1;
  while (indices[j] < indices[i]) j--;
  swap(indices, i, j);
  reverseFrom(indices, i + 1);
  return i;
}

/** The tuples of {@linkcode permutations}, one at a time. Each is a new array. */
export class PermutationsIter<T> extends LazyIterator<T[]> {
  /** A copy of the items. */
  readonly data: readonly T[];
  /** The length of each tuple. */
  readonly repeat: number;
  readonly #indices: Int32Array;
  /** The items at those indices: the tuple that comes next. */
  readonly #tuple: T[];
  #done: boolean;

  /** The ways to arrange r of the items, or all of them. */
  constructor(data: Items<T>, r?: number) {
    super();
    this.data = copyItems("PermutationsIter", "data", data);
    this.repeat = r === undefined ? this.data.length : r;
    checkTupleLength("PermutationsIter", this.repeat);
    this.#done = this.repeat > this.data.length;
    this.#indices = new Int32Array(this.data.length).map((_, i) => i);
    this.#tuple = this.data.slice(0, this.repeat);
  }

  /** The number of tuples in all, however many have been taken. */
  get size(): bigint {
    return exactly(countPermutations(this.data.length, this.repeat));
  }

  /** The next tuple. */
  next(): IteratorResult<T[], undefined> {
    return resultOf(this.#done ? undefined : this.#take());
  }

  #take(): T[] {
    const { data, repeat: r } = this, indices = this.#indices, tuple = this.#tuple, value = copyTuple(tuple);
    const changed = r === 0 ? -1 : advance(indices, r);
    if (changed < 0) this.#done = true;
    else for (let i = changed; i < r; i++) tuple[i] = data[indices[i]];
    return value;
  }
}

/**
 * Every way to arrange r of the items, or all of them. Equal items count as different.
 *
 * @throws {ArgumentError} if the result would not fit in memory; {@linkcode PermutationsIter} has no such limit.
 */
export function permutations<T>(data: Items<T>, r?: number): T[][] {
  const items = copyItems("permutations", "data", data);
  if (r === undefined) r = items.length;
  checkTupleLength("permutations", r);
  checkEager("permutations", "PermutationsIter", countPermutations(items.length, r), r);
  return [...new PermutationsIter(items, r)];
}
