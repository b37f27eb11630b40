import { ParseError } from "../../core/mod.ts";
import type { Column } from "../_column.ts";
import { AMBIGUOUS, type DecimalMark, NumberStyle } from "../_number_style.ts";
import { formatNumber, parseNumber } from "../_number_text.ts";
import { escapeFormula, isRule, isTotalLabel, kindOf, mayBeUnit } from "./_cells.ts";
import { detectLayout } from "./_layout.ts";
import { filledCount } from "./_records.ts";
import { SAMPLE_LINES } from "./_sample.ts";

/** The options of the writer, with their defaults. */
export interface WriteSettings {
  separator: string;
  decimal: DecimalMark;
  header: boolean;
  missing: string;
  lineEnd: "\n" | "\r\n";
  byteOrderMark: boolean;
  escapeFormulas: boolean;
}

type Speller = (row: number) => string;

/** Whether a reader could take the mark in 1.234 for a thousands separator, in a file of these columns. */
function invitesThousands(columns: readonly Column[], settings: WriteSettings, style: NumberStyle): boolean {
  const needsComma = ({ cells }: Column): boolean =>
    style.parseAll(cells, ",") !== undefined && style.parseAll(cells, ".") === undefined;
  if (settings.decimal === "," || settings.separator === ";") return true;
  return columns.some((column) => !column.givenValues && needsComma(column));
}

/** The function that gives the unquoted text of a column's cell in any row. */
function speller(column: Column, settings: WriteSettings, style: NumberStyle, addsZero: boolean): Speller {
  const { decimal, missing, escapeFormulas } = settings;
  const values = column.givenValues;
  const text = (row: number): string => escapeFormulas ? escapeFormula(column.cells[row]) : column.cells[row];
  if (!values) return text;
  // A column of nothing but "None" was read as missing numbers, and may well be words.
  if (column.hasText && values.every(Number.isNaN) && column.cells.every((cell) => style.isMissingNumber(cell))) {
    return text;
  }
  return (row) => {
    if (Number.isNaN(values[row])) return missing;
    // A plain spelling that it was read with, such as 007 or an identifier of 20 digits, says more than the number.
    const keepsSpelling = column.hasText && Object.is(parseNumber(column.cells[row]), values[row]);
    let cell = keepsSpelling ? column.cells[row] : formatNumber(values[row]);
    if (addsZero && AMBIGUOUS.test(cell)) cell += "0";
    return decimal === "." ? cell : cell.replace(".", ",");
  };
}

/** Writes the lines of a table so that the reader's guesses come out right. */
export class LineWriter {
  readonly #settings: WriteSettings;
  readonly #style = new NumberStyle();
  readonly #names: readonly string[];
  readonly #rowCount: number;
  readonly #spellers: readonly Speller[];
  readonly #isText: readonly boolean[];
  readonly #hasText: boolean;
  readonly #special: RegExp;

  constructor(named: ReadonlyMap<string, Column>, settings: WriteSettings) {
    const columns = [...named.values()];
    const addsZero = invitesThousands(columns, settings, this.#style);
    this.#settings = settings;
    this.#names = [...named.keys()].map((name) => settings.escapeFormulas ? escapeFormula(name) : name);
    this.#rowCount = columns[0].length;
    this.#spellers = columns.map((column) => speller(column, settings, this.#style, addsZero));
    this.#isText = columns.map((column) => !column.givenValues);
    this.#hasText = this.#isText.includes(true);
    // Every separator that a reader might try is quoted, and so are spaces where they could be taken for one.
    const quotesSpaces = columns.length === 1 || settings.separator === " ";
    this.#special = quotesSpaces ? /[\s",;|]|^(?:[#%!]|\/\/)|^$/ : /[\t\r\n",;|]|^[\s#]|\s$/;
  }

  /** The header, if it is wanted, and then the rows, without their line ends. */
  *lines(): Generator<string> {
    const openingRows = Math.min(this.#rowCount, SAMPLE_LINES);
    const opening = this.#opening(openingRows, false);
    yield* this.#isMisread(opening) ? this.#opening(openingRows, true) : opening;
    for (let row = openingRows; row < this.#rowCount; row++) yield this.#row(row, false);
  }

  #opening(rowCount: number, isGuarded: boolean): string[] {
    const rows = Array.from({ length: rowCount }, (_, row) => this.#row(row, isGuarded));
    return this.#settings.header ? [this.#header(isGuarded), ...rows] : rows;
  }

  /** Whether the reader would look for the header or the first row anywhere but where they are. */
  #isMisread(opening: readonly string[]): boolean {
    const { separator, header } = this.#settings;
    try {
      const layout = detectLayout("formatCsv", new TextEncoder().encode(opening.join("\n")), { separator });
      return layout.firstLine !== 1 || layout.unitsLines.length > 0 || (layout.header !== undefined) !== header;
    } catch (error) {
      if (error instanceof ParseError) return true;
      throw error;
    }
  }

  #header(isGuarded: boolean): string {
    // Quotes tell the reader that a row of numbers or dates is a header.
    const quotesAll = isGuarded || this.#names.some((name) => kindOf(name, this.#style) !== "text");
    const mayBeDivided = (name: string): boolean => this.#settings.separator === "\t" && / .*\d|\d.* /.test(name);
    return this.#join(this.#names, (name) => quotesAll || this.#needsQuotes(name) || mayBeDivided(name));
  }

  #row(row: number, isGuarded: boolean): string {
    const { decimal, separator, header } = this.#settings;
    let cells = this.#spellers.map((spell) => spell(row));
    if (isGuarded && row === 0 && !header) {
      // No year or other name is written as 2000.0.
      cells = cells.map((cell, j) => !this.#isText[j] && /^-?\d+$/.test(cell) ? `${cell}${decimal}0` : cell);
    }
    // Quotes round its last cell tell the reader that a row is no empty line, note, total, header or row of units.
    const last = cells.length - 1;
    const isMarked = (isGuarded && header && this.#hasText) || this.#isDoubtful(cells, row);
    const quotesNumbers = decimal === separator || last === 0;
    return this.#join(cells, (cell, j) => {
      if (isMarked && j === last) return true;
      return this.#needsQuotes(cell) && (this.#isText[j] || quotesNumbers || !this.#style.isNumber(cell));
    });
  }

  #isDoubtful(cells: readonly string[], row: number): boolean {
    const label = cells.find((cell) => cell !== "") ?? "";
    if (label === "" || label === "-") return true;
    if (!this.#hasText) return false;
    if (isTotalLabel(label) || /:( |$)/.test(label) || isRule(cells)) return true;
    if (cells[0] === this.#names[0] || (row === 0 && (cells.some(mayBeUnit) || /^[-:]+$/.test(label)))) return true;
    const isAlone = filledCount(cells) === 1 && !this.#style.isNumber(label);
    return isAlone && (cells.length > 1 || /^end$|^```|:/i.test(label));
  }

  #needsQuotes(cell: string): boolean {
    return this.#special.test(cell) || cell.includes(this.#settings.separator);
  }

  #join(cells: readonly string[], isQuoted: (cell: string, column: number) => boolean): string {
    const spelt = cells.map((cell, column) => isQuoted(cell, column) ? `"${cell.replaceAll('"', '""')}"` : cell);
    return spelt.join(this.#settings.separator);
  }
}
