import { ArgumentError, checkFits, describe, isArrayLike, MAX_ITEMS } from "../core/mod.ts";
import { Matrix } from "../matrix/mod.ts";

/** A value, or arrays of such values to any depth. Typed arrays count as arrays, and a `Matrix` as its rows. */
export type Nested<T> = T | Matrix | ArrayLike<Nested<T>>;

/** Deep enough for any real array, and the way out of one that contains itself. */
const MAX_DEPTH = 64;

/** An index as messages show it: `[1][2]`. */
export function formatIndex(index: readonly number[]): string {
  return index.map((i) => `[${i}]`).join("");
}

function itemsOf(caller: string, value: unknown): ArrayLike<unknown> | undefined {
  if (!(value instanceof Matrix)) return isArrayLike(value) ? value : undefined;
  checkFits(caller, "a list of the matrix's rows", value.rows, MAX_ITEMS);
  return Array.from({ length: value.rows }, (_, i) => value.data.subarray(i * value.cols, (i + 1) * value.cols));
}

/**
 * Visits the elements of two nested arrays in step; a single expected value stands for every element. `index` is reused
 * between visits. Returns a description of the first difference in shape, if there is one.
 */
export function visitPairs(
  caller: string,
  actual: unknown,
  expected: unknown,
  visit: (actual: unknown, expected: unknown, index: readonly number[]) => void,
): string | undefined {
  const index: number[] = [], repeated = itemsOf(caller, expected) === undefined;
  const shape = (value: unknown, items?: ArrayLike<unknown>): string =>
    items ? `has length ${items.length}` : `is ${describe(value)}`;

  function descend(left: unknown, right: unknown): string | undefined {
    const lefts = itemsOf(caller, left), rights = itemsOf(caller, right);
    if (!repeated && lefts?.length !== rights?.length) {
      const place = formatIndex(index);
      return `actual${place} ${shape(left, lefts)}, but expected${place} ${shape(right, rights)}`;
    }
    if (!lefts) return void visit(left, right, index);
    const depth = index.push(0);
    if (depth > MAX_DEPTH) throw new ArgumentError(`${caller}: actual is nested more than ${MAX_DEPTH} deep`);
    for (let i = 0; i < lefts.length; i++) {
      index[depth - 1] = i;
      const mismatch = descend(lefts[i], rights ? rights[i] : right);
      if (mismatch) return mismatch;
    }
    index.pop();
  }

  return descend(actual, expected);
}
