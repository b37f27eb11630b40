import { ArgumentError, badArgument, checkString, describe } from "../../core/mod.ts";
import type { Column } from "../_column.ts";
import { COLUMNS_SHOWN } from "./_display.ts";

/** The columns of a table, by name and in order. */
export type Columns = ReadonlyMap<string, Column>;

/** The number of rows. */
export function rowCountOf(columns: Columns): number {
  const [first] = columns.values();
  return first?.length ?? 0;
}

/** The column of this name. The error for any other name suggests the right one. */
export function findColumn(caller: string, columns: Columns, name: string): Column {
  checkString(caller, "name", name);
  const column = columns.get(name);
  if (column) return column;
  const names = [...columns.keys()];
  const similar = names.find((other) => other.trim().toLowerCase() === name.trim().toLowerCase());
  const shown = names.slice(0, COLUMNS_SHOWN).map(describe).join(", ") + (names.length > COLUMNS_SHOWN ? ", …" : "");
  const hint = similar ? `did you mean ${describe(similar)}?` : `the columns are ${shown}`;
  throw new ArgumentError(`${caller}: there is no column ${describe(name)}; ${hint}`);
}

/** The columns of these names. */
export function findColumns(caller: string, columns: Columns, names: readonly string[]): Column[] {
  if (!Array.isArray(names)) throw badArgument(caller, "names", "an array of column names", names);
  return Array.from(names, (name) => findColumn(caller, columns, name));
}
