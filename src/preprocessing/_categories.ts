// The numbering of categories that the three encoders share.

import {
  ArgumentError,
  badArgument,
  checkFits,
  describe,
  DimensionError,
  isArrayLike,
  MAX_ITEMS,
  type SavedFields,
} from "../core/mod.ts";
import { asMatrix, Matrix } from "../matrix/mod.ts";
import { checkNotEmpty } from "./_fitting.ts";

/** A label: text, a finite number or a boolean. The number 1 and the text `"1"` are different categories. */
export type Category = string | number | boolean;

/** A table with a category for each sample and feature. A `Matrix` holds numeric ones. */
export type CategoryRows<T extends Category = Category> = readonly ArrayLike<T>[] | Matrix;

const REQUIREMENT = "a string, a finite number or a boolean";

/** Whether a value can be a category. */
export function isCategory(value: unknown): value is Category {
  return typeof value === "string" || typeof value === "boolean" || Number.isFinite(value);
}

/** The distinct values of one feature, numbered in order of first occurrence. */
export class Categories<T extends Category> {
  readonly values: readonly T[];
  readonly indices: ReadonlyMap<T, number>;

  constructor(distinct: Set<T>) {
    this.values = Object.freeze([...distinct]);
    this.indices = new Map(this.values.map((value, index) => [value, index]));
  }

  /** The categories among `count` values. `place` says where value i is, for the error if it is no category. */
  static learn<T extends Category>(
    caller: string,
    count: number,
    at: (i: number) => T,
    place: (i: number) => string,
  ): Categories<T> {
    const distinct = new Set<T>();
    for (let i = 0; i < count; i++) {
      const value = at(i);
      if (!isCategory(value)) throw badArgument(caller, place(i), REQUIREMENT, value);
      if (distinct.add(value).size === MAX_ITEMS) {
        throw new ArgumentError(`${caller}: there are ${MAX_ITEMS} categories or more`);
      }
    }
    return new Categories(distinct);
  }

  /** Saved categories, which stand under `key` in `fields`. */
  static load<T extends Category>(fields: SavedFields, key: string, saved: unknown): Categories<T> {
    if (!Array.isArray(saved) || saved.length === 0) throw fields.invalid(key, "an array that is not empty", saved);
    const distinct = new Set<T>();
    for (const [i, value] of saved.entries()) {
      if (!isCategory(value) || distinct.has(value as T)) throw fields.invalid(`${key}[${i}]`, "a new category", value);
      distinct.add(value as T);
    }
    return new Categories(distinct);
  }

  /** The error for a value that has no number. `remedy` is added if it is a category, but an unknown one. */
  refusal(caller: string, place: string, value: unknown, remedy: string = ""): ArgumentError {
    if (!isCategory(value)) return badArgument(caller, place, REQUIREMENT, value);
    const known = this.values.slice(0, 8).map(describe).join(", ") + (this.values.length > 8 ? ", …" : "");
    return new ArgumentError(`${caller}: ${place} is ${describe(value)}, but fit saw only ${known}${remedy}`);
  }

  /** The category with a number. */
  decode(caller: string, code: number, place: () => string): T {
    if (Number.isInteger(code) && code >= 0 && code < this.values.length) return this.values[code];
    throw badArgument(caller, place(), `an integer from 0 to ${this.values.length - 1}`, code);
  }
}

/** A validated table of cells, which are not yet known to be categories. */
export interface Cells<T> {
  rows: number;
  cols: number;
  at(row: number, col: number): T;
}

/** How messages name a cell of `x`. */
export function placeOf(row: number, col: number): string {
  return `row ${row}, column ${col} of x`;
}

/** Checks that `x` is rectangular. */
export function asCells<T extends Category>(caller: string, x: CategoryRows<T>): Cells<T> {
  if (x instanceof Matrix) {
    const { rows, cols, data } = asMatrix(caller, "x", x);
    return { rows, cols, at: (i, j) => data[i * cols + j] as T };
  }
  if (!Array.isArray(x)) throw badArgument(caller, "x", "an array of rows", x);
  const cols = isArrayLike(x[0]) ? x[0].length : 0;
  for (const [i, row] of x.entries()) {
    if (!isArrayLike(row)) throw badArgument(caller, `row ${i} of x`, "an array with a category for each feature", row);
    if (row.length !== cols) {
      throw new DimensionError(`${caller}: row ${i} of x has length ${row.length}, but row 0 has length ${cols}`);
    }
  }
  checkFits(caller, "a list of the features", cols, MAX_ITEMS);
  return { rows: x.length, cols, at: (i, j) => x[i][j] };
}

/** The categories of each column. */
export function learnFeatures<T extends Category>(caller: string, x: CategoryRows<T>): Categories<T>[] {
  const { rows, cols, at } = asCells(caller, x);
  checkNotEmpty(caller, rows, cols);
  return Array.from({ length: cols }, (_, j) => Categories.learn(caller, rows, (i) => at(i, j), (i) => placeOf(i, j)));
}

/** The saved categories of each feature. */
export function loadFeatures<T extends Category>(fields: SavedFields): Categories<T>[] {
  const saved = fields.list("categories");
  if (saved.length === 0) throw fields.invalid("categories.length", "at least 1", 0);
  return Array.from(saved, (values, j) => Categories.load<T>(fields, `categories[${j}]`, values));
}
