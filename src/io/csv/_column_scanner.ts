import { AMBIGUOUS, type DecimalMark, type NumberStyle } from "../_number_style.ts";
import { COMMA, NO_MARK, POINT, scanNumber } from "./_digits.ts";
import type { Tokenizer } from "./_tokenizer.ts";

function scanText(cell: string, mark: number): number {
  const bytes = new TextEncoder().encode(cell);
  return scanNumber(bytes, 0, bytes.length, mark);
}

/** Turns the cells of a column into numbers as they are read, for as long as they are plain ones with one decimal mark. */
export class ColumnScanner {
  /** The numbers so far; undefined once a cell has needed a closer look. */
  values: Float64Array | undefined;
  /** The cells, for a column that was not expected to hold numbers. */
  readonly cells: string[] | undefined;
  /** The marks of missing values that it has met. */
  readonly marks: Set<string> = new Set();
  /** Whether every mark so far could also be a thousands separator. */
  isAmbiguous = true;
  readonly #style: NumberStyle;
  #mark = NO_MARK;

  /** `values` is the room for the numbers, if the column is expected to hold them. */
  constructor(style: NumberStyle, values: Float64Array | undefined) {
    this.#style = style;
    this.values = values;
    this.cells = values ? undefined : [];
  }

  /** The decimal mark in the numbers, if any has one. */
  get decimal(): DecimalMark | undefined {
    if (this.#mark === NO_MARK) return undefined;
    return this.#mark === POINT ? "." : ",";
  }

  /** Takes the cell of a row from the tokenizer's current record. */
  add(row: number, tokens: Tokenizer, column: number): void {
    if (this.values === undefined || column >= tokens.count) {
      if (this.values || this.cells) this.addText(row, tokens.text(column));
      return;
    }
    const value = scanNumber(tokens.bytes, tokens.starts[column], tokens.ends[column], this.#mark);
    this.values[row] = value;
    if (Number.isNaN(value)) this.addText(row, tokens.text(column));
    else if (this.isAmbiguous && this.#mark !== NO_MARK) this.#noteSpelling(tokens.text(column));
  }

  /** Takes the cell of a row as text. */
  addText(row: number, cell: string): void {
    if (this.values === undefined) {
      this.cells?.push(cell);
      return;
    }
    this.values[row] = NaN;
    if (this.marks.has(cell)) return;
    const candidates = this.#mark === NO_MARK ? [NO_MARK, POINT, COMMA] : [this.#mark];
    const mark = candidates.find((candidate) => !Number.isNaN(scanText(cell, candidate)));
    if (mark !== undefined) {
      this.#mark = mark;
      this.values[row] = scanText(cell, mark);
      this.#noteSpelling(cell);
    } else if (this.#style.isMissingNumber(cell)) {
      this.marks.add(cell);
    } else {
      this.values = undefined;
    }
  }

  #noteSpelling(cell: string): void {
    this.isAmbiguous &&= !/[.,]/.test(cell) || AMBIGUOUS.test(cell);
  }
}
