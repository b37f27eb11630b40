import { ParseError } from "../../core/mod.ts";
import { LINE_FEED, QUOTE, RETURN, skipLineEnd, SPACE, TAB } from "./_bytes.ts";
import { COMMA, DigitScanner, POINT } from "./_digits.ts";
import type { CsvRecord, Dialect } from "./_records.ts";
import { TextCache, textOf } from "./_text_cache.ts";

/** The most cells in one record. */
export const MAX_COLUMNS = 2 ** 20;

const PLAIN = 0;
const QUOTED = 1;
const QUOTED_WITH_QUOTES = 2;
const UNCLOSED = -1;

function doubled<Numbers extends Int32Array | Float64Array>(array: Numbers): Numbers {
  const longer = new (array.constructor as new (length: number) => Numbers)(2 * array.length);
  longer.set(array);
  return longer;
}

/**
 * Divides whole lines of UTF-8 into records, as RFC 4180 does, and forgives blanks round a cell and quotes inside a plain
 * one. It reads plain numbers on the way, and only notes where the other cells lie, so that no string is made unasked.
 */
export class Tokenizer {
  readonly bytes: Uint8Array;
  /** The number of cells in the current record. */
  count = 0;
  /** Where each cell starts and ends, without its blanks and quotes. */
  starts: Int32Array = new Int32Array(32);
  ends: Int32Array = new Int32Array(32);
  /** The value of each cell that is a plain number, and its decimal mark; NaN for any other. */
  values: Float64Array = new Float64Array(32);
  marks: Int32Array = new Int32Array(32);
  /** The line on which the current record starts. */
  line = 0;
  /** Whether the record has a quote that is left open, or closes in the middle of a cell. */
  malformed = false;
  /** Where the next record starts, and on which line. */
  position = 0;
  nextLine: number;
  readonly #caller: string;
  readonly #dialect: Dialect;
  readonly #separator: Uint8Array;
  readonly #firstOfSeparator: number;
  /** The decimal mark beside the point that a cell without quotes may have. */
  readonly #otherMark: number;
  readonly #digits: DigitScanner;
  readonly #isLast: boolean;
  readonly #cache: TextCache;
  #quoting: Int32Array = new Int32Array(32);
  #recordStart = 0;
  #quotedLineEnds = 0;

  /** Unless the bytes are the last of their file, a record that is still inside quotes at their end is left unread. */
  constructor(caller: string, bytes: Uint8Array, dialect: Dialect, firstLine: number, isLast: boolean = true) {
    this.#caller = caller;
    this.bytes = bytes;
    this.#dialect = dialect;
    this.#separator = new TextEncoder().encode(dialect.separator);
    this.#firstOfSeparator = this.#separator[0];
    this.#otherMark = dialect.separator === "," ? POINT : COMMA;
    this.#digits = new DigitScanner(bytes);
    this.#cache = new TextCache(bytes);
    this.nextLine = firstLine;
    this.#isLast = isLast;
  }

  /** Moves to the next record, and says whether there was one. */
  next(): boolean {
    const { bytes } = this;
    if (this.position >= bytes.length) return false;
    const separator = this.#firstOfSeparator;
    let position = this.#skipByteOrderMark(this.position);
    this.count = 0;
    this.malformed = false;
    this.#quotedLineEnds = 0;
    while (true) {
      if (separator !== SPACE && separator < 128) position = this.#readBareNumbers(position);
      if (this.count === this.starts.length) this.#grow();
      position = this.#skipBlanks(position);
      const isQuoted = position < bytes.length && bytes[position] === QUOTE && this.#dialect.quotes;
      position = isQuoted ? this.#readQuotedCell(position) : this.#readPlainCell(position);
      if (position === UNCLOSED) return false;
      this.count++;
      if (separator === SPACE) position = this.#skipBlanks(position);
      if (position >= bytes.length || bytes[position] === LINE_FEED || bytes[position] === RETURN) break;
      if (separator !== SPACE) position += this.#separator.length;
    }
    this.#recordStart = this.position;
    this.position = skipLineEnd(bytes, position);
    this.line = this.nextLine;
    this.nextLine += this.#dialect.isGrid ? 1 : 1 + this.#quotedLineEnds;
    return true;
  }

  /** The text of a cell of the current record; `""` beyond its last. */
  text(column: number): string {
    if (column >= this.count) return "";
    const text = this.#cache.get(this.starts[column], this.ends[column]);
    if (this.#quoting[column] === PLAIN) return text.trim();
    return this.#quoting[column] === QUOTED ? text : text.replaceAll('""', '"');
  }

  /** The current record, as strings. */
  record(): CsvRecord {
    const cells: string[] = [];
    const quoted: boolean[] = [];
    for (let column = 0; column < this.count; column++) {
      cells.push(this.text(column));
      quoted.push(this.#quoting[column] !== PLAIN);
    }
    const text = textOf(this.bytes, this.#recordStart, this.position);
    return { cells, quoted, text, line: this.line, nextLine: this.nextLine, malformed: this.malformed };
  }

  #grow(): void {
    if (this.count >= MAX_COLUMNS) {
      throw new ParseError(`${this.#caller}: line ${this.nextLine} has more cells than the limit of ${MAX_COLUMNS}`);
    }
    this.starts = doubled(this.starts);
    this.ends = doubled(this.ends);
    this.values = doubled(this.values);
    this.marks = doubled(this.marks);
    this.#quoting = doubled(this.#quoting);
  }

  /** Files that were joined together have their marks at the starts of later lines. */
  #skipByteOrderMark(position: number): number {
    const { bytes } = this;
    const isMark = bytes[position] === 0xef && bytes[position + 1] === 0xbb && bytes[position + 2] === 0xbf;
    return isMark ? position + 3 : position;
  }

  #skipBlanks(position: number): number {
    const { bytes } = this;
    for (; position < bytes.length; position++) {
      const byte = bytes[position];
      if (byte !== SPACE && (byte !== TAB || this.#firstOfSeparator === TAB)) break;
    }
    return position;
  }

  /** The position of the next separator or line end. */
  #findCellEnd(position: number): number {
    const { bytes } = this;
    const separator = this.#firstOfSeparator;
    for (; position < bytes.length; position++) {
      const byte = bytes[position];
      if (byte === separator && (separator < 128 || this.#isLongSeparator(position))) break;
      if (byte > RETURN) continue;
      if (byte === LINE_FEED || byte === RETURN) break;
      if (byte === TAB && separator === SPACE) break;
    }
    return position;
  }

  #isLongSeparator(position: number): boolean {
    return this.#separator.every((byte, k) => this.bytes[position + k] === byte);
  }

  /** Takes the cells that are only a number and a separator, as most are, and gives the start of the first other. */
  #readBareNumbers(start: number): number {
    const { bytes, starts, ends, values, marks } = this;
    const digits = this.#digits;
    const quoting = this.#quoting;
    const separator = this.#firstOfSeparator;
    const otherMark = this.#otherMark;
    let count = this.count;
    for (; count < starts.length; count++) {
      const end = digits.scan(start, otherMark);
      if (end === bytes.length || bytes[end] !== separator) break;
      starts[count] = start;
      ends[count] = end;
      values[count] = digits.value;
      marks[count] = digits.mark;
      quoting[count] = PLAIN;
      start = end + 1;
    }
    this.count = count;
    return start;
  }

  #readPlainCell(start: number): number {
    const digitsEnd = this.#digits.scan(start, this.#otherMark);
    const after = this.#findCellEnd(digitsEnd);
    let end = after;
    while (end > start && this.bytes[end - 1] === SPACE) end--;
    this.#note(start, end, PLAIN, end === digitsEnd);
    return after;
  }

  #readQuotedCell(opening: number): number {
    const { bytes } = this;
    let quoting = QUOTED;
    const digitsEnd = this.#digits.scan(opening + 1, COMMA);
    let closing = digitsEnd;
    for (; closing < bytes.length; closing++) {
      const byte = bytes[closing];
      if (byte === LINE_FEED) this.#quotedLineEnds++;
      if (byte !== QUOTE) continue;
      if (closing + 1 === bytes.length || bytes[closing + 1] !== QUOTE) break;
      quoting = QUOTED_WITH_QUOTES;
      closing++;
    }
    this.#note(opening + 1, closing, quoting, closing === digitsEnd);
    if (closing === bytes.length) {
      this.malformed = true;
      return this.#isLast ? closing : UNCLOSED;
    }
    const after = this.#findCellEnd(closing + 1);
    if (after > closing + 1 && this.#skipBlanks(closing + 1) < after) {
      this.malformed = true;
      this.#note(opening, after, PLAIN, false);
    }
    return after;
  }

  #note(start: number, end: number, quoting: number, isAllDigits: boolean): void {
    if (isAllDigits) this.values[this.count] = this.#digits.value;
    else this.values[this.count] = NaN;
    this.marks[this.count] = this.#digits.mark;
    this.starts[this.count] = start;
    this.ends[this.count] = end;
    this.#quoting[this.count] = quoting;
  }
}
