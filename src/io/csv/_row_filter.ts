import { describe, ParseError } from "../../core/mod.ts";
import type { NumberStyle } from "../_number_style.ts";
import { isRule, isTotalLabel, kindOf } from "./_cells.ts";
import { type Head, isComment } from "./_head.ts";
import { type CsvRecord, extentOf, filledCount, isMarkedAsRow } from "./_records.ts";
import type { CsvOptions } from "./options.ts";
import type { SkippedLines } from "./report.ts";

const MAX_FOOTER_LINES = 50;
// Text that is a note even where a name could stand, and text that is one where only a value could.
const NOTE =
  /^[*©†(]|^(?:sources?|notes?|quelle|fuente|copyright|generated|exported|end of)\b|\d rows?\b|^(?:\S+ ){7}/i;
const PROSE = /[\s:]|^end$|^```/i;

/** Sorts the records of a file into rows, which it passes on, and lines to skip. A record that is neither is an error. */
export class RowFilter {
  /** The number of columns, empty ones included. */
  readonly width: number;
  /** The lines that were left out. */
  readonly skipped: SkippedLines[] = [];
  readonly #caller: string;
  readonly #head: Head;
  readonly #style: NumberStyle;
  readonly #options: CsvOptions;
  readonly #accept: (record: CsvRecord) => void;
  /** The fewest cells that a row may have. */
  readonly fewestCells: number;
  /** Empty lines and notes, which are the footer unless another row follows them. */
  #pending: CsvRecord[] = [];
  #pendingNotes = 0;
  #followsEmptyLine = false;
  #hasRows = false;
  #hasTotalRows = false;

  constructor(caller: string, head: Head, style: NumberStyle, options: CsvOptions, accept: (row: CsvRecord) => void) {
    this.#caller = caller;
    this.#head = head;
    this.#style = style;
    this.#options = options;
    this.#accept = accept;
    this.width = head.header?.cells.length ?? head.shape.width;
    this.fewestCells = head.header ? extentOf(head.header) : head.shape.extent;
  }

  /** Takes the next record of the file. */
  add(record: CsvRecord): void {
    const { firstLine, header, unitsLine } = this.#head;
    if (record.malformed) {
      throw this.#error(
        record,
        "has a quote that is never closed, or that closes inside a cell",
        "quotes: false if quotes are ordinary characters here",
      );
    }
    if (record.line === header?.line) return;
    if (this.#isEmpty(record)) {
      this.#followsEmptyLine = true;
      if (this.#hasRows && this.#options.keepEmptyRows) this.#pending.push(record);
      else this.#skip(record, "empty");
    } else if (this.#isComment(record)) this.#skip(record, "comment");
    else if (record.line < firstLine && (header || extentOf(record) > 0)) this.#skip(record, "title");
    else if (!this.#hasRows && this.#isRule(record)) this.#skip(record, "rule");
    else if (record.line === unitsLine) this.#skip(record, "units");
    else if (this.#repeatsHeader(record)) this.#skip(record, "repeated header");
    else if (this.#pendingNotes < MAX_FOOTER_LINES && this.#mayBeFooter(record)) {
      this.#pending.push(record);
      this.#pendingNotes++;
    } else {
      if (this.#pending.length > 0) this.#releasePending();
      this.#pass(record);
    }
  }

  /** Ends the file: what is still pending is its footer. */
  finish(): void {
    for (const record of this.#pending) this.#skip(record, this.#isEmpty(record) ? "empty" : "footer");
  }

  #releasePending(): void {
    for (const record of this.#pending) {
      if (!this.#isEmpty(record)) {
        this.#hasTotalRows ||= isTotalLabel(record.cells[0]);
        this.#pass(record);
      } else this.#accept(record);
    }
    this.#pending = [];
    this.#pendingNotes = 0;
  }

  #fits(record: CsvRecord): boolean {
    const count = record.cells.length;
    return count > this.width ? extentOf(record) <= this.width : count >= this.fewestCells;
  }

  #pass(record: CsvRecord): void {
    const count = record.cells.length;
    if (!this.#fits(record) && (count > this.width || !this.#options.padRows)) {
      const { header, firstLine } = this.#head,
        remedy = count > this.width
          ? `Column ${this.width + 1} would be ${
            describe(record.cells[this.width])
          }: quote any cell that holds the separator, or pass`
          : `Column ${count + 1} is absent: pass padRows: true to read it as missing, or`;
      throw new ParseError(
        `${this.#caller}: line ${record.line} has ${count} cell(s), but the ${
          header ? "header" : "table that starts"
        } on line ` +
          `${firstLine} has ${this.width}. ${remedy} separator, skipLines or skipFooter if the table was misjudged`,
      );
    }
    this.#hasRows = true;
    this.#followsEmptyLine = false;
    this.#accept(record);
  }

  #error({ line, text }: CsvRecord, problem: string, remedy: string): ParseError {
    return new ParseError(`${this.#caller}: line ${line} ${problem}: ${describe(text.trimEnd())}; pass ${remedy}`);
  }

  #skip({ line, text }: CsvRecord, reason: SkippedLines["reason"]): void {
    const last = this.skipped.at(-1);
    if (reason === "empty" && last?.reason === reason && last.line + last.count === line) last.count++;
    else this.skipped.push({ line, count: 1, reason, text: text.replace(/\r?\n$/, "") });
  }

  #isEmpty(record: CsvRecord): boolean {
    return extentOf(record) === 0 && !(this.#fits(record) && this.#isMarked(record));
  }

  #isMarked(record: CsvRecord): boolean {
    return isMarkedAsRow(record, this.#head.shape.quotesAll);
  }

  #isRule(record: CsvRecord): boolean {
    return isRule(record.cells) && !this.#isMarked(record);
  }

  #isComment(record: CsvRecord): boolean {
    const { comment } = this.#options, { shape, firstLine } = this.#head;
    if (!isComment(record, comment, this.width)) return false;
    return comment !== undefined || record.line < firstLine || !this.#fits(record) || shape.holdsValues(0);
  }

  #repeatsHeader(record: CsvRecord): boolean {
    const { header, shape } = this.#head;
    if (!header || record.cells[0] !== header.cells[0]) return false;
    return header.cells.every((name, j) => name === record.cells[j]) && !this.#isMarked(record) &&
      shape.compare(record).words > 0;
  }

  #mayBeFooter(record: CsvRecord): boolean {
    if (!this.#hasRows || this.#options.skipFooter !== undefined) return false;
    const { cells } = record, { shape } = this.#head, isSetApart = this.#followsEmptyLine || this.#pendingNotes > 0;
    const fits = this.#fits(record), label = cells[0] || cells.find((cell) => cell !== "") || "";
    const isCaption = label.endsWith(":") || label.includes(": ");
    // Nearly every row leaves here.
    if (fits && !isSetApart && !isCaption && !isTotalLabel(label) && cells.length > 1 && cells[1] !== "") return false;
    if (fits && this.#isMarked(record)) return false;
    if (isRule(cells)) return true;
    if (kindOf(label, this.#style) !== "text") return false;
    if (isTotalLabel(label)) return !this.#hasTotalRows && (shape.matches(record) || !fits);
    const displacesValue = shape.holdsValues(0) && cells[0] !== "", isAlone = filledCount(cells) === 1;
    if (label.endsWith(":") && (!fits || isSetApart || displacesValue)) return true;
    if (!fits) {
      const words = cells.join(" ").trim(), mayBeShortRow = this.#options.padRows && cells.length < this.width;
      if (displacesValue) return isSetApart || PROSE.test(words);
      return !shape.matches(record) &&
        (isSetApart || NOTE.test(words) || (isAlone && PROSE.test(label) && !mayBeShortRow) || isCaption);
    }
    if (displacesValue) {
      return isAlone ? isSetApart || PROSE.test(label) : (isSetApart || isCaption) && !shape.matches(record);
    }
    return isAlone && cells.length > 1 && (NOTE.test(label) || (isSetApart && PROSE.test(label)));
  }
}
