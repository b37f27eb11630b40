import {
  ArgumentError,
  asVector,
  badArgument,
  checkFits,
  checkFunction,
  checkInteger,
  copyVector,
  describe,
  DimensionError,
  isArrayLike,
  LEND_COLUMN,
  type LentColumn,
  MAX_ITEMS,
} from "../core/mod.ts";
import { Matrix } from "../matrix/mod.ts";
import { Column } from "./_column.ts";
import { type Preview, preview, previewAsHtml, previewAsText } from "./table/_display.ts";
import { type Columns, findColumn, findColumns } from "./table/_lookup.ts";
import { type Aggregate, aggregateGroups, describeColumns } from "./table/aggregates.ts";
import { type DateOptions, readDates } from "./table/dates.ts";
import { sortedRows, type SortOptions } from "./table/ordering.ts";
import { columnsFromRecords, deriveColumn, recordMaker, type TableRecord } from "./table/records.ts";

/** The cells of a column: numbers, with NaN for a missing one, or text. */
export type ColumnCells = ArrayLike<number> | readonly string[];

const ROWS_SHOWN = 5;
const SUMMARY_ROWS_SHOWN = 60;

// The tables that are made to be looked at, and so show more of their rows.
const SUMMARIES = new WeakSet<Table>();

// Kept outside the class, so that the CSV reader and writer reach the columns while users cannot.
const COLUMNS = new WeakMap<object, ReadonlyMap<string, Column>>();

/** The columns of a table; undefined for anything else. */
export function columnsOf(table: unknown): ReadonlyMap<string, Column> | undefined {
  return COLUMNS.get(table as object);
}

/** A table over existing columns. */
export function tableOf(columns: Iterable<readonly [string, Column]>): Table {
  return new Table(new Map(columns) as unknown as ReadonlyMap<string, ColumnCells>);
}

/** The table of the named columns, which all differ, with errors in the name of `caller`. */
export function selectAs(caller: string, table: Table, names: readonly string[]): Table {
  return tableOf(names.map((name) => [name, findColumn(caller, COLUMNS.get(table)!, name)]));
}

/** The table in which the named columns are text, whatever their cells spell. */
export function withTextColumns(caller: string, table: Table, names: readonly string[]): Table {
  const columns = COLUMNS.get(table)!;
  return tableOf([...columns, ...names.map((name) => [name, findColumn(caller, columns, name).asText()] as const)]);
}

function asSummary(table: Table): Table {
  SUMMARIES.add(table);
  return table;
}

function previewOf(table: Table): Preview {
  return preview(COLUMNS.get(table)!, table.rowCount, SUMMARIES.has(table) ? SUMMARY_ROWS_SHOWN : ROWS_SHOWN);
}

function toColumn(name: string, cells: ColumnCells): Column {
  if (cells instanceof Column) return cells;
  const label = `column ${describe(name)}`;
  if (!isArrayLike(cells)) throw badArgument("Table", label, "an array of numbers or of strings", cells);
  if (typeof cells[0] !== "string") {
    return new Column({ values: copyVector("Table", label, cells as ArrayLike<number>) });
  }
  const text: string[] = [];
  for (let i = 0; i < cells.length; i++) {
    const cell: unknown = cells[i];
    if (typeof cell !== "string") throw badArgument("Table", `row ${i} of ${label}`, "a string, as row 0 is", cell);
    text.push(cell);
  }
  return new Column({ cells: () => text });
}

/**
 * Named columns of equal length, each of which can be had as text or, if it holds them, as numbers. A table never changes.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { Table } from "@sauro/sci/io";
 * const table = new Table({ city: ["Oslo", "Lima", "Pune"], rain: [763, NaN, 722] });
 * assert.deepEqual(table.dropMissing().strings("city"), ["Oslo", "Pune"]);
 * ```
 */
export class Table {
  /** The names of the columns, in order. */
  readonly columns: readonly string[];
  /** The number of rows. */
  readonly rowCount: number;
  readonly #columns: Columns;

  /** A table with a copy of these columns. A `Map` keeps the order of names that are integers, which an object does not. */
  constructor(columns: Readonly<Record<string, ColumnCells>> | ReadonlyMap<string, ColumnCells>) {
    if (typeof columns !== "object" || columns === null || Array.isArray(columns) || ArrayBuffer.isView(columns)) {
      throw badArgument("Table", "columns", "an object or a Map of columns by name", columns);
    }
    const built = new Map<string, Column>();
    let rowCount: number | undefined;
    for (const [name, cells] of columns instanceof Map ? columns : Object.entries(columns)) {
      if (typeof name !== "string" || name === "") throw badArgument("Table", "each name", "a non-empty string", name);
      const column = toColumn(name, cells);
      rowCount ??= column.length;
      if (column.length !== rowCount) {
        throw new DimensionError(
          `Table: column ${describe(name)} has ${column.length} rows, but the first has ${rowCount}`,
        );
      }
      built.set(name, column);
    }
    this.columns = Object.freeze([...built.keys()]);
    this.rowCount = rowCount ?? 0;
    this.#columns = built;
    COLUMNS.set(this, built);
  }

  /**
   * The table with a row for each record and a column for each key. `null`, `undefined` and an absent key are missing.
   * Booleans, dates (in ISO form), nested data (as JSON) and integers that a double would round become text.
   */
  static fromRecords(records: Iterable<object>): Table {
    return tableOf(columnsFromRecords("Table.fromRecords", records));
  }

  /** The names of the columns whose cells are all numbers or missing. */
  get numericColumns(): string[] {
    return this.columns.filter((name) => findColumn("Table.numericColumns", this.#columns, name).isNumeric);
  }

  /**
   * A column as numbers, with NaN where a value is missing.
   *
   * @throws {ParseError} naming the line, if a cell is neither a number nor missing, or could be either of two numbers.
   */
  numbers(name: string): Float64Array {
    return findColumn("Table.numbers", this.#columns, name).numbers("Table.numbers", name).slice();
  }

  /** A column as text, just as it was given: `007` keeps its zeros, and `NA` is still `NA`. */
  strings(name: string): string[] {
    return findColumn("Table.strings", this.#columns, name).cells.slice();
  }

  /**
   * A column as dates, with an invalid one, whose time is NaN, where a value is missing. Times without a zone are UTC.
   *
   * @throws {ParseError} naming the line and the option, if a cell is no date or could be either of two.
   */
  dates(name: string, options: DateOptions = {}): Date[] {
    return readDates("Table.dates", name, findColumn("Table.dates", this.#columns, name), options);
  }

  /** Whether each cell of a column is missing. */
  isMissing(name: string): boolean[] {
    return findColumn("Table.isMissing", this.#columns, name).missing();
  }

  /** The named columns, by default all, as a matrix; see {@linkcode Table.numbers}. */
  toMatrix(names: readonly string[] = this.columns): Matrix {
    const caller = "Table.toMatrix";
    const columns = findColumns(caller, this.#columns, names).map((column, j) => column.numbers(caller, names[j]));
    const transposed = new Matrix(columns.length, this.rowCount);
    columns.forEach((values, j) => transposed.data.set(values, j * this.rowCount));
    return transposed.transpose();
  }

  /** The named columns, by default all, as rows of text, which is what the encoders of `/preprocessing` take. */
  toStrings(names: readonly string[] = this.columns): string[][] {
    const columns = findColumns("Table.toStrings", this.#columns, names);
    checkFits("Table.toStrings", "a list of the rows", this.rowCount, MAX_ITEMS);
    checkFits("Table.toStrings", "a plain copy", this.rowCount * columns.length, 4 * MAX_ITEMS);
    return Array.from({ length: this.rowCount }, (_, i) => columns.map(({ cells }) => cells[i]));
  }

  /** The rows as plain objects, with numbers (NaN if missing) and text. `Row` can say which column has which. */
  toRecords<Row = TableRecord>(): Row[] {
    const caller = "Table.toRecords";
    checkFits(caller, "a list of the rows", this.rowCount, MAX_ITEMS);
    checkFits(caller, "a plain copy", this.rowCount * this.columns.length, 4 * MAX_ITEMS);
    const recordAt = recordMaker(caller, this.#columns);
    return Array.from({ length: this.rowCount }, (_, row) => recordAt(row) as Row);
  }

  /** The table of the named columns, in the order given. */
  select(names: readonly string[]): Table {
    const columns = findColumns("Table.select", this.#columns, names);
    if (new Set(names).size < names.length) throw new ArgumentError("Table.select: names must all differ");
    return tableOf(columns.map((column, j) => [names[j], column]));
  }

  /** The table of the listed rows, in the order given. */
  selectRows(indices: ArrayLike<number>): Table {
    const values = asVector("Table.selectRows", "indices", indices);
    for (const index of values) checkInteger("Table.selectRows", "each index", index, 0, this.rowCount - 1);
    return this.#take(new Int32Array(values));
  }

  #take(rows: Int32Array): Table {
    return tableOf([...this.#columns].map(([name, column]) => [name, column.select(rows)]));
  }

  #keep(isKept: (row: number) => unknown): Table {
    const rows = new Int32Array(this.rowCount);
    let count = 0;
    for (let row = 0; row < this.rowCount; row++) if (isKept(row)) rows[count++] = row;
    return this.#take(rows.slice(0, count));
  }

  /** The table of the first `count` rows. */
  head(count: number = ROWS_SHOWN): Table {
    checkInteger("Table.head", "count", count);
    return asSummary(this.#take(new Int32Array(Math.min(count, this.rowCount)).map((_, row) => row)));
  }

  /** The table of the rows whose record, as {@linkcode Table.toRecords} gives it, passes the test. */
  filter<Row = TableRecord>(test: (record: Row, index: number) => boolean): Table {
    checkFunction("Table.filter", "test", test);
    const recordAt = recordMaker("Table.filter", this.#columns);
    return this.#keep((row) => test(recordAt(row) as Row, row));
  }

  /** The table without the rows that lack a value in any of the named columns, by default all. */
  dropMissing(names: readonly string[] = this.columns): Table {
    const dropped = new Uint8Array(this.rowCount);
    for (const column of findColumns("Table.dropMissing", this.#columns, names)) {
      column.missing().forEach((isMissing, i) => dropped[i] |= Number(isMissing));
    }
    return this.#keep((row) => dropped[row] === 0);
  }

  /** The table in the order of one column, or of several in turn. Missing values come last; ties keep their order. */
  sortBy(keys: string | readonly string[], options: SortOptions = {}): Table {
    return this.#take(sortedRows("Table.sortBy", this.#columns, typeof keys === "string" ? [keys] : keys, options));
  }

  /** The table with a column added, or replaced in its place. Give its cells, or a function of each row's record. */
  withColumn<Row = TableRecord>(
    name: string,
    cells: ColumnCells | readonly Date[] | ((record: Row, index: number) => number | string | boolean | Date | null),
  ): Table {
    return tableOf([...this.#columns, [name, deriveColumn("Table.withColumn", this.#columns, name, cells)]]);
  }

  /**
   * A row for each group of rows that agree on the keys, in the order of the keys, with a column for each aggregate.
   * Rows whose key is missing are a group too, which comes last.
   *
   * @example
   * ```ts
   * import assert from "node:assert/strict";
   * import { Table } from "@sauro/sci/io";
   * const table = new Table({ kind: ["b", "a", "b"], mass: [1, 5, 2] });
   * const groups = table.groupBy("kind", { rows: "count", meanMass: ["mass", "mean"] });
   * assert.deepEqual(groups.toRecords(), [{ kind: "a", rows: 1, meanMass: 5 }, { kind: "b", rows: 2, meanMass: 1.5 }]);
   * ```
   */
  groupBy(keys: string | readonly string[], aggregates: Readonly<Record<string, Aggregate>>): Table {
    const names = typeof keys === "string" ? [keys] : keys;
    return asSummary(tableOf(aggregateGroups("Table.groupBy", this.#columns, names, aggregates)));
  }

  /** A row for each column: how many cells are present, missing and distinct, and the mean, spread and quartiles. */
  describe(): Table {
    return asSummary(tableOf(describeColumns("Table.describe", this.#columns)));
  }

  /** The size and the first rows, in aligned columns. `console.log` shows this. */
  toString(): string {
    return previewAsText(previewOf(this));
  }
}

// Attached here because JSR's type generator rejects computed member names. Deno and Node both honour the first.
Object.defineProperties(Table.prototype, {
  [Symbol.for("nodejs.util.inspect.custom")]: { value: Table.prototype.toString },
  [LEND_COLUMN]: {
    value(this: Table, caller: string, name: string): LentColumn {
      return findColumn(caller, COLUMNS.get(this)!, name);
    },
  },
  [Symbol.for("Jupyter.display")]: {
    value(this: Table): Record<string, string> {
      return { "text/html": previewAsHtml(previewOf(this)), "text/plain": this.toString() };
    },
  },
});
