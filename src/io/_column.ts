import { describe, ParseError } from "../core/mod.ts";
import { type DecimalMark, NumberStyle } from "./_number_style.ts";
import { formatNumber } from "./_number_text.ts";

/** What a column is made from. It has `values`, `cells` or both. */
export interface ColumnParts {
  /** The numbers, with NaN for the missing ones, if the column is known to hold numbers. */
  values?: Float64Array;
  /** Gives the text of the cells. It is called at most once, and only when the text is needed. */
  cells?: () => readonly string[];
  /** The line of each row in the file that it came from. */
  lines?: ArrayLike<number>;
  style?: NumberStyle;
  decimal?: DecimalMark;
  /** Whether the cells are numbers whose value depends on a decimal mark that nothing has settled. */
  isAmbiguous?: boolean;
  /** Whether the column is known to hold text, even if these cells of it all spell numbers. */
  isText?: boolean;
}

/** A cell that cannot be had as a number. */
interface Fault {
  row: number;
  problem: string;
  remedy: string;
}

/** Fills `picked` with the items of the listed rows. */
function pick<T, Picked extends { [row: number]: T }>(items: ArrayLike<T>, rows: Int32Array, picked: Picked): Picked {
  for (let i = 0; i < rows.length; i++) picked[i] = items[rows[i]];
  return picked;
}

/** The option that would make a cell readable as a number. */
function remedyFor(cell: string): string {
  if (cell.startsWith("=")) return "a formula has no result until a spreadsheet program saves the file";
  const symbol = /^[(+-]?([$€£¥])|\d ?([%$€£¥]|°[CF]?)$/.exec(cell);
  if (symbol) return `read the file with ignoreSymbols: [${describe(symbol[1] ?? symbol[2])}]`;
  const flag = /^(?:[+-]?[\d.,]*\d|:) (\p{L}{1,3})$/u.exec(cell);
  if (flag) return `read the file with ignoreSymbols: [${describe(flag[1])}] if that is a flag or a unit`;
  if (/^\([\d.,]+\)$|^[\d.,]+-$/.test(cell)) return "read the file with accounting: true if it is negative";
  return `use strings() for text, or read the file with missing: [${describe(cell)}] if it marks a missing value`;
}

/** A stray first or last row may be no row at all. */
function remedyForEdge(row: number, rowCount: number): string {
  if (row === 0) return ", or skipLines or unitsRow if the line is not a row";
  return row === rowCount - 1 ? ", or skipFooter if the line is not a row" : "";
}

/** One column of a table, which never changes. */
export class Column {
  readonly length: number;
  readonly #parts: ColumnParts;
  readonly #style: NumberStyle;
  #cells: readonly string[] | undefined;
  #parsed: { values: Float64Array | undefined } | undefined;

  constructor(parts: ColumnParts) {
    this.#parts = parts;
    this.#style = parts.style ?? new NumberStyle();
    this.length = (parts.values ?? this.cells).length;
  }

  /** The cells as they were given, or the numbers spelt out. */
  get cells(): readonly string[] {
    const { cells, values } = this.#parts;
    return this.#cells ??= cells?.() ?? Array.from(values!, (value) => Number.isNaN(value) ? "" : formatNumber(value));
  }

  /** The numbers, if the column was given or read as numbers and not as text. */
  get givenValues(): Float64Array | undefined {
    return this.#parts.values;
  }

  /** Whether the column has text of its own. */
  get hasText(): boolean {
    return this.#parts.cells !== undefined;
  }

  get #values(): Float64Array | undefined {
    const { values, decimal = ".", isText } = this.#parts;
    if (isText) return undefined;
    return values ?? (this.#parsed ??= { values: this.#style.parseAll(this.cells, decimal) }).values;
  }

  /** Whether every cell is a number or missing. */
  get isNumeric(): boolean {
    return this.#values !== undefined;
  }

  /** Whether each cell is missing. */
  missing(): boolean[] {
    const values = this.#values;
    if (!values) return this.cells.map((cell) => this.#style.isMissingText(cell));
    const isMissing = new Array<boolean>(values.length);
    for (let row = 0; row < values.length; row++) isMissing[row] = Number.isNaN(values[row]);
    return isMissing;
  }

  /** Where a row came from, as in "line 7", or else "row 3". */
  placeOf(row: number): string {
    const { lines } = this.#parts;
    return lines ? `line ${lines[row]}` : `row ${row}`;
  }

  /** The numbers, for reading only. The error for any other cell says where it is and what would settle it. */
  numbers(caller: string, name: string): Float64Array {
    const values = this.#values;
    if (values && !this.#parts.isAmbiguous) return values;
    const fault = values ? this.#findAmbiguous() : this.#findNonNumber();
    if (fault) {
      const { row, problem, remedy } = fault;
      const place = `${this.placeOf(row)}, column ${describe(name)}`;
      const isFromFile = this.#parts.lines !== undefined || this.#parts.decimal !== undefined;
      const advice = isFromFile ? `; ${remedy}` : "";
      throw new ParseError(`${caller}: ${place}: ${describe(this.cells[row])} ${problem}${advice}`);
    }
    if (values) return values;
    throw new ParseError(`${caller}: column ${describe(name)} is stored as text; use strings()`);
  }

  #findPresent(test: (cell: string) => boolean): number {
    return this.cells.findIndex((cell) => !this.#style.isMissingNumber(cell) && test(cell));
  }

  #findAmbiguous(): Fault | undefined {
    const style = this.#style;
    const row = this.#findPresent((cell) => style.parse(cell, ".") !== style.parse(cell, ","));
    if (row < 0) return undefined;
    const point = style.parse(this.cells[row], ".");
    const comma = style.parse(this.cells[row], ",");
    const remedy = `read the file with decimal: "." for ${point}, or decimal: "," for ${comma}`;
    return { row, problem: "is ambiguous", remedy };
  }

  #findNonNumber(): Fault | undefined {
    const row = this.#findPresent((cell) => !this.#style.isNumber(cell));
    if (row >= 0) {
      const remedy = remedyFor(this.cells[row]) + remedyForEdge(row, this.length);
      return { row, problem: "is not a number", remedy };
    }
    const { decimal = "." } = this.#parts;
    const odd = this.#findPresent((cell) => Number.isNaN(this.#style.parse(cell, decimal)));
    if (odd < 0) return undefined;
    const problem = `is not a number with the decimal mark "${decimal}"`;
    return { row: odd, problem, remedy: "the option decimal chooses the mark" };
  }

  /** The same cells as a column of text. */
  asText(): Column {
    return new Column({ lines: this.#parts.lines, style: this.#style, cells: () => this.cells, isText: true });
  }

  /** The column of the listed rows. */
  select(rows: Int32Array): Column {
    const { values, lines } = this.#parts;
    return new Column({
      ...this.#parts,
      values: values && pick(values, rows, new Float64Array(rows.length)),
      cells: this.hasText ? () => pick(this.cells, rows, new Array<string>(rows.length)) : undefined,
      lines: lines && pick(lines, rows, new Float64Array(rows.length)),
    });
  }
}
