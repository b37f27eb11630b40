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
  lines?: Int32Array;
  style?: NumberStyle;
  decimal?: DecimalMark;
  /** Whether the cells are numbers whose value depends on a decimal mark that nothing has settled. */
  isAmbiguous?: boolean;
}

function pick<T>(items: ArrayLike<T>, rows: Int32Array): T[] {
  return Array.from(rows, (row) => items[row]);
}

/** The option that would make a cell readable as a number. */
function remedyFor(cell: string): string {
  const symbol = /^[(+-]?([$€£¥])|\d ?([%$€£¥]|°[CF]?)$/.exec(cell);
  if (symbol) return `read the file with ignoreSymbols: [${describe(symbol[1] ?? symbol[2])}]`;
  if (/^\([\d.,]+\)$|^[\d.,]+-$/.test(cell)) return "read the file with accounting: true if it is negative";
  return `use strings() for text, or read the file with missing: [${describe(cell)}] if it marks a missing value`;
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
    const { values, decimal = "." } = this.#parts;
    return values ?? (this.#parsed ??= { values: this.#style.parseAll(this.cells, decimal) }).values;
  }

  /** Whether every cell is a number or missing. */
  get isNumeric(): boolean {
    return this.#values !== undefined;
  }

  /** Whether each cell is missing. */
  missing(): boolean[] {
    const values = this.#values;
    return values ? Array.from(values, Number.isNaN) : this.cells.map((cell) => this.#style.isMissingText(cell));
  }

  /** The numbers, for reading only. The error for any other cell says where it is and what would settle it. */
  numbers(caller: string, name: string): Float64Array {
    const values = this.#values, style = this.#style, { lines, decimal = ".", isAmbiguous } = this.#parts;
    if (values && !isAmbiguous) return values;
    const refuse = (row: number, problem: string, remedy: string): ParseError => {
      const place = `${lines ? `line ${lines[row]}` : `row ${row}`}, column ${describe(name)}`;
      return new ParseError(
        `${caller}: ${place}: ${describe(this.cells[row])} ${problem}${lines ? `; ${remedy}` : ""}`,
      );
    };
    const find = (test: (cell: string) => boolean): number =>
      this.cells.findIndex((cell) => !style.isMissingNumber(cell) && test(cell));
    if (values) {
      const row = find((cell) => style.parse(cell, ".") !== style.parse(cell, ","));
      if (row < 0) return values;
      const [point, comma] = [style.parse(this.cells[row], "."), style.parse(this.cells[row], ",")];
      throw refuse(row, "is ambiguous", `read the file with decimal: "." for ${point}, or decimal: "," for ${comma}`);
    }
    const row = find((cell) => !style.isNumber(cell));
    if (row < 0) {
      const odd = find((cell) => Number.isNaN(style.parse(cell, decimal)));
      throw refuse(odd, `is not a number with the decimal mark "${decimal}"`, "the option decimal chooses the mark");
    }
    const position = row === 0 ? "skipLines or unitsRow" : row === this.length - 1 ? "skipFooter" : undefined;
    throw refuse(
      row,
      "is not a number",
      remedyFor(this.cells[row]) + (position ? `, or ${position} if the line is not a row` : ""),
    );
  }

  /** The column of the listed rows. */
  select(rows: Int32Array): Column {
    const { values, lines } = this.#parts;
    return new Column({
      ...this.#parts,
      values: values && new Float64Array(rows.length).map((_, i) => values[rows[i]]),
      cells: this.hasText ? () => pick(this.cells, rows) : undefined,
      lines: lines && rows.map((row) => lines[row]),
    });
  }
}
