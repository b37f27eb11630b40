import { checkFits, MAX_ITEMS } from "../core/mod.ts";
import { checkEager, countProduct, exactly } from "./_counting.ts";
import { copyTuple, resultOf } from "./_tuple.ts";
import { copyItems, type Items } from "./items.ts";
import { LazyIterator } from "./lazy_iterator.ts";

/** A collection for each position of a tuple of type T. */
export type Factors<T extends unknown[]> = { readonly [K in keyof T]: Items<T[K]> };

function copyFactors(caller: string, data: Items<Items<unknown>>): unknown[][] {
  let total = 0;
  return copyItems(caller, "data", data).map((factor, i) => {
    const items = copyItems(caller, `data[${i}]`, factor);
    checkFits(caller, "copying the factors", total += items.length, MAX_ITEMS);
    return items;
  });
}

/** The tuples of {@linkcode product}, one at a time. Each is a new array. */
export class ProductIterator<T extends unknown[]> extends LazyIterator<T> {
  /** A copy of the factors. */
  readonly data: readonly (readonly T[number][])[];
  readonly #indices: Int32Array;
  /** The items at those indices: the tuple that comes next. */
  readonly #tuple: unknown[];
  #done: boolean;

  /** The ways to take one item from each factor. */
  constructor(data: Factors<T>) {
    super();
    this.data = copyFactors("ProductIterator", data);
    this.#indices = new Int32Array(this.data.length);
    this.#tuple = this.data.map((factor) => factor[0]);
    this.#done = this.data.some((factor) => factor.length === 0);
  }

  /** The number of tuples in all, however many have been taken. */
  get size(): bigint {
    return exactly(countProduct(this.data));
  }

  /** The next tuple. */
  next(): IteratorResult<T, undefined> {
    return resultOf(this.#done ? undefined : this.#take());
  }

  #take(): T {
    const factors = this.data, indices = this.#indices, tuple = this.#tuple, value = copyTuple(tuple) as T;
    let i = factors.length - 1;
    for (; i >= 0 && indices[i] === factors[i].length - 1; i--) tuple[i] = factors[i][indices[i] = 0];
    if (i < 0) this.#done = true;
    else tuple[i] = factors[i][++indices[i]];
    return value;
  }
}

/**
 * The Cartesian product: every way to take one item from each factor, with the last changing fastest.
 *
 * @throws {ArgumentError} if the result would not fit in memory; {@linkcode ProductIterator} has no such limit.
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { product } from "@sauro/sci/iter";
 * const pairs: [number, string][] = product([[1, 2], "ab"]);
 * assert.deepEqual(pairs, [[1, "a"], [1, "b"], [2, "a"], [2, "b"]]);
 * ```
 */
export function product<T extends unknown[]>(data: Factors<T>): T[] {
  const factors = copyFactors("product", data);
  checkEager("product", "ProductIterator", countProduct(factors), factors.length);
  return [...new ProductIterator<unknown[]>(factors)] as T[];
}
