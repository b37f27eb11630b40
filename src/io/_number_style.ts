// Numbers and missing values as people and spreadsheets write them.

import { parseNumber } from "./_number_text.ts";

/** A decimal mark. */
export type DecimalMark = "." | ",";

/** The options that decide what a cell means. */
export interface StyleOptions {
  thousands?: string;
  missing?: readonly (string | number)[];
  defaultMissing?: boolean;
  ignoreSymbols?: readonly string[];
  accounting?: boolean;
}

// These mean "missing" in any column.
const MISSING_TEXT = /^(?:NA|N\/A|n\/a|#N\/A|#NA|<NA>|NaN|nan|NULL|null|\\N|\?)$/;
// These could be words or signs in their own right, so they mean "missing" only among numbers.
const MISSING_NUMBER =
  /^(?:n\.?\/?[ad]\.?|[+-]?nan|null|none|nil|missing|undefined|#(?:n\/?a|nv|div\/0!|value!|num!|ref!|null!)|[-–—.*?…]+|:)$/i;

const PLAIN = /^-?\d+(?:[.,]\d+)?$/;
// A letter that neither an exponent nor "infinity" has, or a quote.
const NEVER_NUMBER = /["abcghj-mo-su-xz]/i;
const GROUPED = /^[+-]?[1-9]\d{0,2}([.,' ])(?:\d{3}(?:\1\d{3})*|(?:\d\d,)+\d{3})(?=$|[.,]\d*$)/;

/** A number such as 1,234 or 1.234, whose one mark may be either a decimal mark or a thousands separator. */
export const AMBIGUOUS: RegExp = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;

/** Reads cells as numbers and missing values, under either decimal mark. */
export class NumberStyle {
  readonly #thousands: string | undefined;
  readonly #defaultMissing: boolean;
  readonly #accounting: boolean;
  readonly #marks: ReadonlySet<string>;
  readonly #symbols: readonly string[];
  /** The values that stand for "missing", such as −999. */
  readonly missingValues: ReadonlySet<number>;

  constructor(
    { thousands, missing = [], defaultMissing = true, ignoreSymbols = [], accounting = false }: StyleOptions = {},
  ) {
    this.#accounting = accounting;
    this.#thousands = thousands;
    this.#defaultMissing = defaultMissing;
    this.#marks = new Set(["", ...missing.map(String)]);
    this.#symbols = ignoreSymbols.toSorted((a, b) => b.length - a.length);
    const values = [...this.#marks].map((mark) => parseNumber(AMBIGUOUS.test(mark) ? mark : mark.replace(",", ".")));
    this.missingValues = new Set(values.filter((value) => !Number.isNaN(value)));
  }

  /** Whether a cell among text marks a missing value. */
  isMissingText(cell: string): boolean {
    return this.#marks.has(cell) || (this.#defaultMissing && MISSING_TEXT.test(cell));
  }

  /** Whether a cell among numbers marks a missing value. */
  isMissingNumber(cell: string): boolean {
    if (this.isMissingText(cell.trim())) return true;
    // A mark may carry a flag as the numbers do, such as Eurostat's ": c".
    const isFlagged = this.#symbols.length > 0 && /^[^\w\s]+ /.test(cell);
    return this.#defaultMissing && MISSING_NUMBER.test(isFlagged ? this.#tidy(cell) : cell.trim());
  }

  #tidy(cell: string): string {
    let text = cell.trim();
    if (/[^ -~]/.test(text)) {
      // Typeset minus signs, apostrophes and spaces, and full-width digits, become their plain forms.
      text = text.replace(/^[−–]/, "-").replaceAll("’", "'").replace(
        /[\u00a0\u2009\u202f＋-９]/g,
        (c) => c.normalize("NFKC"),
      );
    }
    if (this.#accounting) text = text.replace(/^\((.*)\)$|^(.*\d)-$/, "-$1$2");
    for (const symbol of this.#symbols) {
      const sign = /^[+-]?/.exec(text)![0];
      if (text.startsWith(symbol, sign.length)) text = sign + text.slice(sign.length + symbol.length).trimStart();
      else if (text.endsWith(symbol)) text = text.slice(0, -symbol.length).trimEnd();
    }
    return text;
  }

  #groups(text: string, decimal: DecimalMark): RegExpExecArray | undefined {
    const groups = GROUPED.exec(text);
    if (!groups || groups[1] === decimal) return undefined;
    return this.#thousands === undefined || groups[1] === this.#thousands ? groups : undefined;
  }

  /** The thousands separator in a cell, or `""`. */
  thousandsIn(cell: string, decimal: DecimalMark): string {
    return this.#groups(this.#tidy(cell), decimal)?.[1] ?? "";
  }

  /** The number in a cell, or NaN. */
  parse(cell: string, decimal: DecimalMark): number {
    let text = this.#tidy(cell);
    const groups = this.#groups(text, decimal);
    if (groups) text = groups[0].replaceAll(groups[1], "") + text.slice(groups[0].length);
    if (text.includes(decimal === "." ? "," : ".")) return NaN;
    return parseNumber(decimal === "." ? text : text.replace(",", "."));
  }

  /** Whether a cell is a number under one decimal mark or the other. */
  isNumber(cell: string): boolean {
    if (PLAIN.test(cell)) return true;
    if (this.#symbols.length === 0 && NEVER_NUMBER.test(cell)) return false;
    return !Number.isNaN(this.parse(cell, ".")) || !Number.isNaN(this.parse(cell, ","));
  }

  /** The cells as numbers, with NaN for the missing ones; undefined if any is neither. */
  parseAll(cells: readonly string[], decimal: DecimalMark): Float64Array | undefined {
    if (cells.length > 0 && !this.isNumber(cells[0]) && !this.isMissingNumber(cells[0])) return undefined;
    const values = new Float64Array(cells.length);
    for (let i = 0; i < cells.length; i++) {
      const value = this.#marks.has(cells[i]) ? NaN : this.parse(cells[i], decimal);
      if (Number.isNaN(value) && !this.isMissingNumber(cells[i])) return undefined;
      values[i] = this.missingValues.has(value) ? NaN : value;
    }
    return values;
  }
}
