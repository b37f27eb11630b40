// What every transformer checks.

import { ArgumentError, DimensionError, NotFittedError } from "../core/mod.ts";

/** What `fit` learnt, or a `NotFittedError`. */
export function fitted<T>(caller: string, state: T | undefined): T {
  if (state === undefined) throw new NotFittedError(`${caller}: call fit first`);
  return state;
}

/** Refuses to fit a table without rows or without columns. */
export function checkNotEmpty(caller: string, rows: number, cols: number): void {
  if (rows === 0 || cols === 0) throw new ArgumentError(`${caller}: x must not be empty, but is ${rows}×${cols}`);
}

/** Requires as many columns as the transformer works on. An empty list of rows has no width, and passes. */
export function checkWidth(caller: string, { rows, cols }: { rows: number; cols: number }, expected: number): void {
  if (cols !== expected && (rows > 0 || cols > 0)) {
    throw new DimensionError(`${caller}: x has ${cols} column(s), but must have ${expected}`);
  }
}
