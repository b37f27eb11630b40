import { describe, messageOf, ParseError } from "../../core/mod.ts";
import type { Column } from "../_column.ts";
import { type Table, tableOf } from "../table.ts";
import { ColumnBuilder } from "./_column_builder.ts";
import { type ColumnKinds, noteKind, type Opening } from "./_opening.ts";
import type { Rows } from "./_rows.ts";
import { findNeeds } from "./_schema.ts";

function checkIsEmpty(caller: string, rows: Rows, column: number): void {
  const cells = rows.cells(column);
  const row = cells.findIndex((cell) => cell !== "");
  if (row < 0) return;
  throw new ParseError(
    `${caller}: line ${rows.lines[row]} has ${describe(cells[row])} in column ${column + 1}, which was left out for ` +
      `having no name and no value in the first rows; name it in the file, or pass header: false, skipLines and names`,
  );
}

function checkIsNumeric(caller: string, name: string, column: Column): void {
  if (column.isNumeric) return;
  try {
    column.numbers(caller, name);
  } catch (error) {
    throw new ParseError(
      `${messageOf(error)}. The first rows had numbers there; pass textColumns: [${describe(name)}] if it is text`,
    );
  }
}

/** The table of some rows, in the columns and number style of the file's opening. A cell against those is an error. */
export function buildBatch(rows: Rows, { layout, schema }: Opening, kinds: ColumnKinds, knowsLines: boolean): Table {
  const { caller } = layout;
  const builder = new ColumnBuilder(rows, layout, schema, findNeeds(rows, schema.names, layout), knowsLines);
  const columns = new Map<string, Column>();
  schema.names.forEach((name, index) => {
    if (name === undefined) return checkIsEmpty(caller, rows, index);
    const column = kinds.get(name) === "text" ? builder.text(index) : builder.build(index);
    if (kinds.get(name) === "number") checkIsNumeric(caller, name, column);
    noteKind(kinds, name, column);
    columns.set(name, column);
  });
  return tableOf(columns);
}
