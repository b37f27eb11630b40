import {
  ArgumentError,
  asVector,
  badArgument,
  checkFits,
  checkInteger,
  checkString,
  copyVector,
  describe,
  DimensionError,
  isArrayLike,
  MAX_ITEMS,
} from "../core/mod.ts";
import { Matrix } from "../matrix/mod.ts";
import { Column } from "./_column.ts";

/** The cells of a column: numbers, with NaN for a missing one, or text. */
export type ColumnCells = ArrayLike<number> | readonly string[];

const NAMES_SHOWN = 12;
const ROWS_SHOWN = 5;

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
      if (column.length !== (rowCount ??= column.length)) {
        throw new DimensionError(
          `Table: column ${describe(name)} has ${column.length} rows, but the first has ${rowCount}`,
        );
      }
      built.set(name, column);
    }
    this.columns = Object.freeze([...built.keys()]);
    this.rowCount = rowCount ?? 0;
    COLUMNS.set(this, built);
  }

  /** The names of the columns whose cells are all numbers or missing. */
  get numericColumns(): string[] {
    return this.columns.filter((name) => this.#column("Table.numericColumns", name).isNumeric);
  }

  #column(caller: string, name: string): Column {
    checkString(caller, "name", name);
    const column = COLUMNS.get(this)!.get(name);
    if (column) return column;
    const similar = this.columns.find((other) => other.trim().toLowerCase() === name.trim().toLowerCase());
    const shown = this.columns.slice(0, NAMES_SHOWN).map(describe).join(", ");
    const hint = similar
      ? `did you mean ${describe(similar)}?`
      : `the columns are ${shown}${this.columns.length > NAMES_SHOWN ? ", …" : ""}`;
    throw new ArgumentError(`${caller}: there is no column ${describe(name)}; ${hint}`);
  }

  #columns(caller: string, names: readonly string[]): Column[] {
    if (!Array.isArray(names)) throw badArgument(caller, "names", "an array of column names", names);
    return Array.from(names, (name) => this.#column(caller, name));
  }

  /**
   * A column as numbers, with NaN where a value is missing.
   *
   * @throws {ParseError} naming the line, if a cell is neither a number nor missing, or could be either of two numbers.
   */
  numbers(name: string): Float64Array {
    return this.#column("Table.numbers", name).numbers("Table.numbers", name).slice();
  }

  /** A column as text, just as it was given: `007` keeps its zeros, and `NA` is still `NA`. */
  strings(name: string): string[] {
    return this.#column("Table.strings", name).cells.slice();
  }

  /** Whether each cell of a column is missing. */
  isMissing(name: string): boolean[] {
    return this.#column("Table.isMissing", name).missing();
  }

  /** The named columns, by default all, as a matrix; see {@linkcode Table.numbers}. */
  toMatrix(names: readonly string[] = this.columns): Matrix {
    const caller = "Table.toMatrix",
      columns = this.#columns(caller, names).map((column, j) => column.numbers(caller, names[j]));
    const transposed = new Matrix(columns.length, this.rowCount);
    columns.forEach((values, j) => transposed.data.set(values, j * this.rowCount));
    return transposed.transpose();
  }

  /** The named columns, by default all, as rows of text, which is what the encoders of `/preprocessing` take. */
  toStrings(names: readonly string[] = this.columns): string[][] {
    const columns = this.#columns("Table.toStrings", names);
    checkFits("Table.toStrings", "a list of the rows", this.rowCount, MAX_ITEMS);
    checkFits("Table.toStrings", "a plain copy", this.rowCount * columns.length, 4 * MAX_ITEMS);
    return Array.from({ length: this.rowCount }, (_, i) => columns.map(({ cells }) => cells[i]));
  }

  /** The table of the named columns, in the order given. */
  select(names: readonly string[]): Table {
    const columns = this.#columns("Table.select", names);
    if (new Set(names).size < names.length) throw new ArgumentError("Table.select: names must all differ");
    return tableOf(columns.map((column, j) => [names[j], column]));
  }

  /** The table of the listed rows, in the order given. */
  selectRows(indices: ArrayLike<number>): Table {
    const values = asVector("Table.selectRows", "indices", indices);
    for (const index of values) checkInteger("Table.selectRows", "each index", index, 0, this.rowCount - 1);
    const rows = new Int32Array(values);
    return tableOf([...COLUMNS.get(this)!].map(([name, column]) => [name, column.select(rows)]));
  }

  /** The table without the rows that lack a value in any of the named columns, by default all. */
  dropMissing(names: readonly string[] = this.columns): Table {
    const dropped = new Uint8Array(this.rowCount);
    for (const column of this.#columns("Table.dropMissing", names)) {
      column.missing().forEach((isMissing, i) => dropped[i] |= Number(isMissing));
    }
    return this.selectRows(new Int32Array(this.rowCount).map((_, i) => i).filter((i) => dropped[i] === 0));
  }

  /** The size and the first rows, in aligned columns. `console.log` shows this. */
  toString(): string {
    const shown = Math.min(ROWS_SHOWN, this.rowCount), clip = (cell: string): string => describe(cell).slice(1, -1);
    const columns = this.columns.slice(0, NAMES_SHOWN).map((name) => {
      const column = this.#column("Table.toString", name), { givenValues } = column;
      const cells = givenValues ? Array.from(givenValues.subarray(0, shown), String) : column.cells.slice(0, shown);
      const texts = [name, ...cells].map(clip);
      const width = Math.max(...texts.map((text) => text.length));
      return texts.map((text) => givenValues ? text.padStart(width) : text.padEnd(width));
    });
    const more = this.columns.length > NAMES_SHOWN ? "  …" : "";
    const lines = (columns[0] ?? []).map((_, i) => (columns.map((texts) => texts[i]).join("  ") + more).trimEnd());
    return [`Table ${this.rowCount}×${this.columns.length}`, ...lines, ...shown < this.rowCount ? ["…"] : []].join(
      "\n",
    );
  }
}

// Deno and Node both honour this symbol. It is attached here because JSR's type generator rejects computed member names.
Object.defineProperty(Table.prototype, Symbol.for("nodejs.util.inspect.custom"), { value: Table.prototype.toString });
