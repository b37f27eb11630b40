/** The key of the method by which a `Table` shows the library's other modules a column uncopied. Users get copies. */
export const LEND_COLUMN: unique symbol = Symbol("lend a column");

/** The cells of a column where they lie. They must not be written to. */
export interface LentColumn {
  readonly cells: readonly string[];
  /** It throws if a cell is neither a number nor missing. */
  numbers(caller: string, name: string): Float64Array;
}

/** A column of a `Table`, for reading only. */
export function borrowColumn(caller: string, table: object, name: string): LentColumn {
  return (table as Record<typeof LEND_COLUMN, (caller: string, name: string) => LentColumn>)[LEND_COLUMN](caller, name);
}
