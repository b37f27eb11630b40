import { concatenate } from "./_bytes.ts";
import { capacityFor, tooLargeError } from "./_capacity.ts";
import type { Layout } from "./_layout.ts";
import { takeLines } from "./_margins.ts";
import type { CsvRecord } from "./_records.ts";
import { type Resumption, RowFilter } from "./_row_filter.ts";
import { Rows } from "./_rows.ts";
import { Tokenizer } from "./_tokenizer.ts";

/** What differs from reading every row from the top of a file. */
export interface ReaderSettings {
  /** Starts in the middle of the file, at this line. */
  resumption?: Resumption & { line: number };
  /** Keeps only every `count`-th row, from the one at `index` on. */
  deal?: { index: number; count: number };
  /** Which columns are expected to hold numbers. By default, those that do in the sample. */
  numeric?: readonly boolean[];
}

/** Reads the rows of a file from one block of whole lines after another. */
export class RowReader {
  readonly filter: RowFilter;
  /** The line at which the unread bytes start. */
  line: number;
  /** The start of a record whose quotes were still open at the end of the last block. */
  unread: Uint8Array = new Uint8Array(0);
  readonly #layout: Layout;
  readonly #numeric: readonly boolean[];
  readonly #partCount: number;
  #rowsToPass: number;
  #marginLines: number;

  constructor(layout: Layout, { resumption, deal, numeric }: ReaderSettings = {}) {
    this.#layout = layout;
    this.filter = new RowFilter(layout, resumption);
    this.line = resumption?.line ?? 1;
    this.#marginLines = resumption ? 0 : layout.marginLines;
    this.#numeric = numeric ?? Array.from({ length: layout.width }, (_, j) => layout.shape.kinds[j] === "number");
    this.#partCount = deal?.count ?? 1;
    this.#rowsToPass = deal?.index ?? 0;
  }

  /** The rows that end in the next block of UTF-8. */
  read(bytes: Uint8Array, isLast: boolean): Rows {
    const { filter } = this;
    const layout = this.#layout;
    const block = concatenate(this.unread, this.#cutMargin(bytes));
    const capacity = capacityFor(block, layout, filter.pendingCount);
    const rows = new Rows(layout, block, this.line, capacity, this.#numeric);
    const tokens = new Tokenizer(layout.caller, block, layout.dialect, this.line, isLast);
    const release = (record: CsvRecord): void => {
      if (this.#takesNextRow(rows)) rows.addRecord(record);
    };
    while (tokens.next()) {
      if (filter.accepts(tokens, release) && this.#takesNextRow(rows)) rows.add(tokens);
    }
    rows.close();
    if (isLast) filter.finish();
    this.unread = block.subarray(tokens.position);
    this.line = tokens.nextLine;
    return rows;
  }

  #cutMargin(bytes: Uint8Array): Uint8Array {
    const { lines, rest } = takeLines(bytes, this.#marginLines);
    for (const text of lines) this.filter.skip({ line: this.line++, text }, "title");
    this.#marginLines -= lines.length;
    return rest;
  }

  #takesNextRow(rows: Rows): boolean {
    if (this.#rowsToPass-- > 0) return false;
    if (rows.isFull) throw tooLargeError(this.#layout);
    this.#rowsToPass = this.#partCount - 1;
    return true;
  }
}
