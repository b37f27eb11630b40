import { AMBIGUOUS, type DecimalMark, type NumberStyle } from "../_number_style.ts";
import { COMMA, DigitScanner, NO_MARK, POINT } from "./_digits.ts";
import type { Tokenizer } from "./_tokenizer.ts";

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

  /** `room` is for the numbers if the column is expected to hold them, and else for the cells. */
  constructor(style: NumberStyle, room: Float64Array | string[]) {
    this.#style = style;
    this.values = Array.isArray(room) ? undefined : room;
    this.cells = Array.isArray(room) ? room : undefined;
  }

  /** The decimal mark in the numbers, if any has one. */
  get decimal(): DecimalMark | undefined {
    if (this.#mark === NO_MARK) return undefined;
    return this.#mark === POINT ? "." : ",";
  }

  /** Takes the cell of a row from the tokenizer's current record. */
  add(row: number, tokens: Tokenizer, column: number): void {
    if (this.values === undefined) {
      if (this.cells) this.cells[row] = tokens.text(column);
      return;
    }
    if (column >= tokens.count || Number.isNaN(tokens.values[column])) {
      this.addText(row, tokens.text(column));
      return;
    }
    this.values[row] = tokens.values[column];
    const mark = tokens.marks[column];
    const isFamiliar = mark === NO_MARK || (mark === this.#mark && !this.isAmbiguous);
    if (!isFamiliar) this.#noteMark(mark, tokens.text(column));
  }

  /** Takes the cell of a row as text. */
  addText(row: number, cell: string): void {
    if (this.values === undefined) {
      if (this.cells) this.cells[row] = cell;
      return;
    }
    this.values[row] = NaN;
    if (this.marks.has(cell)) return;
    const digits = new DigitScanner(new TextEncoder().encode(cell));
    const value = digits.scan(0, COMMA) === cell.length ? digits.value : NaN;
    this.values[row] = value;
    if (!Number.isNaN(value)) this.#noteMark(digits.mark, cell);
    else if (this.#style.isMissingNumber(cell)) this.marks.add(cell);
    else this.values = undefined;
  }

  #noteMark(mark: number, cell: string): void {
    if (mark === NO_MARK) return;
    if (this.#mark !== NO_MARK && mark !== this.#mark) this.values = undefined;
    this.#mark = mark;
    this.isAmbiguous &&= AMBIGUOUS.test(cell);
  }
}
