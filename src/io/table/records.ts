// Between columns and rows that are plain objects.

import { badArgument, checkFits, checkLength, describe, isArrayLike, MAX_ITEMS } from "../../core/mod.ts";
import type { Column } from "../_column.ts";
import { type Cell, ColumnBuilder, toCell } from "./_column_builder.ts";
import { type Columns, rowCountOf } from "./_lookup.ts";

/** A row of a table: each column's number, NaN if it is missing, or its text. */
export type TableRecord = Record<string, number | string>;

/** The most cells in a table that is gathered from records, or read whole from a typed file. */
export const MAX_GATHERED_CELLS: number = 2 ** 27;

/** Whether a value is an object that can stand for a row. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !(Symbol.iterator in value);
}

/** Gathers records into columns, in the order in which their keys first come. A key that a record lacks is missing. */
export class RecordGatherer {
  readonly #caller: string;
  readonly #builders = new Map<string, ColumnBuilder>();
  rowCount = 0;

  constructor(caller: string) {
    this.#caller = caller;
  }

  /** The number of columns so far. */
  get width(): number {
    return this.#builders.size;
  }

  /** The builder of a column, if there is one. */
  find(name: string): ColumnBuilder | undefined {
    return this.#builders.get(name);
  }

  /** The builder of a column, which is added if it is new. */
  declare(name: string): ColumnBuilder {
    let builder = this.#builders.get(name);
    if (!builder) {
      builder = new ColumnBuilder(this.#caller);
      this.#builders.set(name, builder);
    }
    return builder;
  }

  /** Gives the row that is being gathered a cell. */
  set(builder: ColumnBuilder, cell: Cell): void {
    builder.padTo(this.rowCount);
    builder.push(cell);
  }

  /** The builders, each of the full length. */
  finish(): Map<string, ColumnBuilder> {
    for (const builder of this.#builders.values()) builder.padTo(this.rowCount);
    return this.#builders;
  }
}

/** The cell for a value that a user gave for a row of a column. */
function checkedCell(caller: string, name: string, row: number, value: unknown): Cell {
  try {
    return toCell(value);
  } catch {
    const requirement = "a number, text, a boolean, a Date, null or JSON data";
    throw badArgument(caller, `row ${row} of column ${describe(name)}`, requirement, value);
  }
}

/** The column of a user's values for each row. */
function computeColumn(caller: string, name: string, length: number, valueAt: (row: number) => unknown): Column {
  const builder = new ColumnBuilder(caller, length);
  for (let row = 0; row < length; row++) builder.push(checkedCell(caller, name, row, valueAt(row)));
  return builder.build();
}

/** The columns that the records make. */
export function columnsFromRecords(caller: string, records: Iterable<object>): Map<string, Column> {
  if (typeof records !== "object" || typeof records?.[Symbol.iterator] !== "function") {
    throw badArgument(caller, "records", "an array of objects", records);
  }
  const gatherer = new RecordGatherer(caller);
  for (const record of records) {
    const row = gatherer.rowCount;
    if (!isRecord(record)) throw badArgument(caller, `record ${row}`, "an object", record);
    for (const name of Object.keys(record)) {
      gatherer.set(gatherer.declare(name), checkedCell(caller, name, row, record[name]));
    }
    gatherer.rowCount++;
    checkFits(caller, "a column", gatherer.rowCount, MAX_ITEMS);
    checkFits(caller, "the table", gatherer.rowCount * gatherer.width, MAX_GATHERED_CELLS);
  }
  return new Map([...gatherer.finish()].map(([name, builder]) => [name, builder.build()]));
}

/** Whether the column's text has an integer, such as an identifier of 20 digits, that its number only comes near. */
function hasLongInteger(column: Column, values: Float64Array): boolean {
  const isLong = (value: number, row: number): boolean =>
    Math.abs(value) > Number.MAX_SAFE_INTEGER && /^[+-]?\d+$/.test(column.cells[row]);
  return column.hasText && values.some(isLong);
}

/** A column's numbers, if it has them and they lose nothing that tells its cells apart. Ambiguous ones are an error. */
export function exactNumbers(caller: string, name: string, column: Column): Float64Array | undefined {
  if (!column.isNumeric) return undefined;
  const values = column.numbers(caller, name);
  return hasLongInteger(column, values) ? undefined : values;
}

/** The function that gives any row as a new record. What was given as text stays text, even if it spells numbers. */
export function recordMaker(caller: string, columns: Columns): (row: number) => TableRecord {
  const names = [...columns.keys()];
  const cells = [...columns].map(([name, column]) => {
    const values = exactNumbers(caller, name, column);
    return values && column.givenValues ? values : column.cells;
  });
  // Copying a template is quick, and makes even "__proto__" an ordinary property.
  const template: TableRecord = Object.fromEntries(names.map((name) => [name, ""]));
  return (row) => {
    const record = { ...template };
    for (let j = 0; j < names.length; j++) record[names[j]] = cells[j][row];
    return record;
  };
}

/** A column to go beside others, from its values or from a function of each row's record and index. */
export function deriveColumn(caller: string, columns: Columns, name: string, cells: unknown): Column {
  if (typeof name !== "string" || name === "") throw badArgument(caller, "name", "a non-empty string", name);
  if (typeof cells === "function") {
    const recordAt = recordMaker(caller, columns);
    return computeColumn(caller, name, rowCountOf(columns), (row) => cells(recordAt(row), row));
  }
  if (!isArrayLike(cells)) throw badArgument(caller, "cells", "an array or a function", cells);
  if (columns.size > 0) checkLength(caller, "cells", cells, rowCountOf(columns));
  return computeColumn(caller, name, cells.length, (row) => cells[row]);
}
