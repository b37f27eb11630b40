import { checkChoice, describe, ParseError } from "../core/mod.ts";
import { Matrix } from "../matrix/mod.ts";

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const MISSING = ["", "NA", "NaN"];

/** Named columns of text, read as numbers on request. */
export class Table {
  /** The column names. */
  readonly columns: readonly string[];
  readonly #rows: readonly string[][];

  /** A table of these rows of cells. */
  constructor(columns: readonly string[], rows: readonly string[][]) {
    this.columns = columns;
    this.#rows = rows;
  }

  /** The number of rows. */
  get rowCount(): number {
    return this.#rows.length;
  }

  /** The names of the columns whose cells are all numbers or missing. */
  get numericColumns(): string[] {
    return this.columns.filter((name) =>
      this.strings(name).every((cell) => NUMBER.test(cell) || MISSING.includes(cell))
    );
  }

  /** A column's cells. */
  strings(name: string): string[] {
    checkChoice("Table", "name", name, this.columns);
    const index = this.columns.indexOf(name);
    return this.#rows.map((row) => row[index].trim());
  }

  /** A column as numbers, with NaN where a value is missing. */
  numbers(name: string): Float64Array {
    return Float64Array.from(this.strings(name), (cell, row) => {
      if (NUMBER.test(cell)) return Number(cell);
      if (MISSING.includes(cell)) return NaN;
      throw new ParseError(
        `Table.numbers: ${describe(cell)} in row ${row} of column ${describe(name)} is not a number`,
      );
    });
  }

  /** The named columns, by default all, as a matrix. */
  toMatrix(names: readonly string[] = this.columns): Matrix {
    return Matrix.fromColumns(names.map((name) => this.numbers(name)));
  }
}
