import { AMBIGUOUS, type DecimalMark, type NumberStyle } from "../_number_style.ts";

const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, k) => Number(`1e${k}`));
const ZERO = 48, MINUS = 45, PLUS = 43, POINT = 46, COMMA = 44, LOWER_E = 101;

/**
 * The value of digits with an optional sign, mark and exponent; otherwise NaN. Digits below 2⁵³ and a power of ten up to
 * 10²² are both exact, so that their quotient is correctly rounded (Clinger, 1990). The engine converts the rest.
 */
function scanNumber(cell: string, mark: number): number {
  const length = cell.length;
  if (length === 0) return NaN;
  const first = cell.charCodeAt(0), start = first === MINUS || first === PLUS ? 1 : 0;
  let digits = 0, markAt = -1, p = start;
  for (; p < length; p++) {
    const code = cell.charCodeAt(p);
    if (code >= ZERO && code <= ZERO + 9) digits = digits * 10 + (code - ZERO);
    else if (code === mark && markAt < 0) markAt = p;
    else if ((code | 32) === LOWER_E) break;
    else return NaN;
  }
  if (p - start === (markAt < 0 ? 0 : 1)) return NaN;
  const decimals = markAt < 0 ? 0 : p - markAt - 1;
  if (p < length || digits >= 2 ** 53 || decimals > 22) return Number(mark === COMMA ? cell.replace(",", ".") : cell);
  return (first === MINUS ? -digits : digits) / POWERS_OF_TEN[decimals];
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
  #mark = 0;

  constructor(style: NumberStyle, capacity: number, expectsNumbers: boolean) {
    this.#style = style;
    this.values = expectsNumbers ? new Float64Array(capacity) : undefined;
    this.cells = expectsNumbers ? undefined : [];
  }

  /** The decimal mark in the numbers, if any has one. */
  get decimal(): DecimalMark | undefined {
    return this.#mark === 0 ? undefined : this.#mark === POINT ? "." : ",";
  }

  /** Takes the cell of a row. */
  add(row: number, cell: string): void {
    if (this.values === undefined) return void this.cells?.push(cell);
    const value = scanNumber(cell, this.#mark);
    this.values[row] = value;
    if (value !== value) this.#addUnusual(row, cell);
    else if (this.isAmbiguous && this.#mark !== 0) this.isAmbiguous = /^[+-]?\d+$/.test(cell) || AMBIGUOUS.test(cell);
  }

  #addUnusual(row: number, cell: string): void {
    if (this.marks.has(cell)) return;
    if (this.#style.isMissingNumber(cell)) return void this.marks.add(cell);
    const mark = this.#mark !== 0 ? undefined : [POINT, COMMA].find((mark) => !Number.isNaN(scanNumber(cell, mark)));
    if (mark === undefined) this.values = undefined;
    else {
      this.#mark = mark;
      this.add(row, cell);
    }
  }
}
