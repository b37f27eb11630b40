import { isMarkdownRule, isRule, isTotalLabel } from "./_cells.ts";
import { isComment } from "./_comments.ts";
import { mayBeFooter } from "./_footer.ts";
import type { Layout } from "./_layout.ts";
import { misfitError, quoteError } from "./_misfit.ts";
import { type CsvRecord, extentOf } from "./_records.ts";
import { isSureRow } from "./_sure_row.ts";
import type { Tokenizer } from "./_tokenizer.ts";
import type { SkippedLines } from "./report.ts";

const MAX_FOOTER_LINES = 50;
const MAX_REPORTED = 2 ** 20;

/** Where a filter starts, if not at the top of a file: right below a sure row. */
export interface Resumption {
  hasTotalRows: boolean;
}

/** Sorts the records of a file into rows and lines to skip. A record that is neither is an error. */
export class RowFilter {
  /** The lines that were left out. */
  skipped: SkippedLines[] = [];
  /** Whether a row was labelled as a total. */
  hasTotalRows: boolean;
  readonly #layout: Layout;
  /** Empty lines and notes, which are the footer unless another row follows them. */
  #pending: CsvRecord[] = [];
  #pendingNotes = 0;
  #followsEmptyLine = false;
  #hasRows: boolean;

  constructor(layout: Layout, resumption?: Resumption) {
    this.#layout = layout;
    this.#hasRows = resumption !== undefined;
    this.hasTotalRows = resumption?.hasTotalRows ?? false;
  }

  /** How many records wait to be known as rows or as the footer. */
  get pendingCount(): number {
    return this.#pending.length;
  }

  /** Says whether the current record is a row. If so, `release` first gets the records above it that turn out to be rows. */
  accepts(tokens: Tokenizer, release: (row: CsvRecord) => void): boolean {
    const isSure = this.#hasRows && isSureRow(tokens, this.#layout);
    const record = isSure ? undefined : tokens.record();
    if (record && this.#setsAside(record)) return false;
    if (this.#pending.length > 0) this.#releasePending(release);
    if (record) this.#checkWidth(record);
    this.#hasRows = true;
    this.#followsEmptyLine = false;
    return true;
  }

  /** Ends the file: what is still pending is its footer. */
  finish(): void {
    for (const record of this.#pending) this.skip(record, this.#isEmpty(record) ? "empty" : "footer");
    this.#pending = [];
  }

  /** Notes a line that is left out. */
  skip({ line, text }: Pick<CsvRecord, "line" | "text">, reason: SkippedLines["reason"]): void {
    const last = this.skipped.at(-1);
    if (reason === "empty" && last?.reason === reason && last.line + last.count === line) {
      last.count++;
    } else if (this.skipped.length < MAX_REPORTED) {
      this.skipped.push({ line, count: 1, reason, text: text.replace(/\r{0,2}\n$|\r$/, "") });
    }
  }

  /** Skips or holds back a record that is not known to be a row, and says whether it did. */
  #setsAside(record: CsvRecord): boolean {
    const { caller, header, options } = this.#layout;
    if (record.malformed) throw quoteError(caller, record.line, record.text);
    if (!this.#hasRows && record.line === header?.line) return true;
    if (this.#isEmpty(record)) {
      this.#followsEmptyLine = true;
      if (this.#hasRows && options.keepEmptyRows) this.#pending.push(record);
      else this.skip(record, "empty");
      return true;
    }
    const reason = this.#reasonToSkip(record);
    if (reason) {
      this.skip(record, reason);
      return true;
    }
    if (!this.#mayBeFooter(record)) return false;
    this.#pending.push(record);
    this.#pendingNotes++;
    return true;
  }

  #reasonToSkip(record: CsvRecord): SkippedLines["reason"] | undefined {
    const { firstLine, header, unitsLines, shape } = this.#layout;
    if (this.#isComment(record)) return "comment";
    if (!this.#hasRows) {
      if (record.line < firstLine && (header || extentOf(record) > 0)) return "title";
      if ((isRule(record.cells) || isMarkdownRule(record.text)) && !shape.isMarked(record)) return "rule";
      if (unitsLines.includes(record.line)) return "units";
    }
    return this.#repeatsHeader(record) ? "repeated header" : undefined;
  }

  #releasePending(release: (row: CsvRecord) => void): void {
    for (const record of this.#pending) {
      if (!this.#isEmpty(record)) this.#checkWidth(record);
      this.hasTotalRows ||= isTotalLabel(record.cells[0]);
      release(record);
    }
    this.#pending = [];
    this.#pendingNotes = 0;
  }

  #fits(record: CsvRecord): boolean {
    const { width, fewestCells } = this.#layout;
    return record.cells.length > width ? extentOf(record) <= width : record.cells.length >= fewestCells;
  }

  #checkWidth(record: CsvRecord): void {
    const { width, options } = this.#layout;
    const isPadded = options.padRows && record.cells.length < width;
    if (!this.#fits(record) && !isPadded) throw misfitError(record, this.#layout);
  }

  #isEmpty(record: CsvRecord): boolean {
    return extentOf(record) === 0 && !(this.#fits(record) && this.#layout.shape.isMarked(record));
  }

  #isComment(record: CsvRecord): boolean {
    const { comments, shape, firstLine, width } = this.#layout;
    if (!isComment(record, comments, width)) return false;
    const isAboveTable = !this.#hasRows && record.line < firstLine;
    const mayBeRow = this.#fits(record) && !shape.holdsValues(0);
    return comments.isDeclared || isAboveTable || !mayBeRow;
  }

  #repeatsHeader(record: CsvRecord): boolean {
    const { header, shape } = this.#layout;
    if (!header?.cells.every((name, column) => name === record.cells[column])) return false;
    return !shape.isMarked(record) && shape.tally(record).words > 0;
  }

  #mayBeFooter(record: CsvRecord): boolean {
    const isFooterSought = this.#hasRows && this.#layout.options.skipFooter === undefined;
    if (!isFooterSought || this.#pendingNotes >= MAX_FOOTER_LINES) return false;
    const isSetApart = this.#followsEmptyLine || this.#pendingNotes > 0;
    const candidate = { record, fits: this.#fits(record), isSetApart, followsTotals: this.hasTotalRows };
    return mayBeFooter(candidate, this.#layout);
  }
}
