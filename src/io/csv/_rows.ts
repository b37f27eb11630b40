import { allocate } from "../../core/mod.ts";
import { unescapeFormula } from "./_cells.ts";
import { ColumnScanner } from "./_column_scanner.ts";
import type { Layout } from "./_layout.ts";
import type { CsvRecord } from "./_records.ts";
import { Tokenizer } from "./_tokenizer.ts";

function unescapeAll(cells: string[]): void {
  for (let row = 0; row < cells.length; row++) {
    if (cells[row][0] === "'") cells[row] = unescapeFormula(cells[row]);
  }
}

/**
 * The rows in a block of a file, column by column. The text of numbers is not kept, since millions of small strings would
 * cost more than the rest of the reading; the block is tokenised again if it is asked for.
 */
export class Rows {
  readonly scanners: readonly ColumnScanner[];
  count = 0;
  readonly #layout: Layout;
  readonly #block: Uint8Array;
  readonly #firstLine: number;
  readonly #lines: Float64Array;
  /** The first rows, if they lie in an earlier block, where they might still have been the footer. */
  readonly #carried: CsvRecord[] = [];
  readonly #cells: (readonly string[] | undefined)[] = [];

  constructor(layout: Layout, block: Uint8Array, firstLine: number, capacity: number, numeric: readonly boolean[]) {
    const { caller, style } = layout;
    this.#layout = layout;
    this.#block = block;
    this.#firstLine = firstLine;
    this.#lines = allocate(caller, capacity);
    this.scanners = numeric.map((isNumeric) =>
      new ColumnScanner(style, isNumeric ? allocate(caller, capacity) : new Array(capacity))
    );
  }

  /** The line of each row. */
  get lines(): Float64Array {
    return this.#lines.subarray(0, this.count);
  }

  /** Whether there is no room for another row. */
  get isFull(): boolean {
    return this.count === this.#lines.length;
  }

  /** Takes the tokenizer's current record as the next row. */
  add(tokens: Tokenizer): void {
    const { scanners, count } = this;
    for (let column = 0; column < scanners.length; column++) scanners[column].add(count, tokens, column);
    this.#lines[this.count++] = tokens.line;
  }

  /** Takes a record that was held back as the next row. */
  addRecord(record: CsvRecord): void {
    this.scanners.forEach((scanner, column) => scanner.addText(this.count, record.cells[column] ?? ""));
    this.#lines[this.count++] = record.line;
    if (record.line < this.#firstLine) this.#carried.push(record);
  }

  /** Gives up the room that no row took. */
  close(): void {
    for (const { cells } of this.scanners) {
      if (cells) cells.length = this.count;
    }
  }

  /** Makes the text of these columns ready, with one pass over the block for all that need it. */
  loadCells(columns: readonly number[]): void {
    const wanted = columns.filter((column) => !this.#cells[column]);
    const unread = wanted.filter((column) => !this.scanners[column].cells);
    const reread = this.#tokeniseAgain(unread);
    for (const column of wanted) {
      const cells = this.scanners[column].cells ?? reread.get(column)!;
      if (this.#layout.options.escapeFormulas !== false) unescapeAll(cells);
      this.#cells[column] = cells;
    }
  }

  /** The text of a column. Whoever asks for a second column of numbers gets all of them in the same pass. */
  cells(column: number): readonly string[] {
    if (!this.#cells[column]) {
      const isSecond = this.scanners.some(({ values }, other) => values && this.#cells[other]);
      this.loadCells(isSecond && !this.scanners[column].cells ? [...this.scanners.keys()] : [column]);
    }
    return this.#cells[column]!;
  }

  /** The text of the first cells of a column, without the cost of all of it. */
  firstCells(column: number, count: number): readonly string[] {
    const atHand = this.#cells[column] ?? this.scanners[column].cells;
    return atHand?.slice(0, count) ?? this.#tokeniseAgain([column], Math.min(count, this.count)).get(column)!;
  }

  #tokeniseAgain(columns: readonly number[], rowCount: number = this.count): Map<number, string[]> {
    if (columns.length === 0) return new Map();
    const texts = columns.map((column) => this.#carried.map(({ cells }) => cells[column] ?? ""));
    const tokens = new Tokenizer(this.#layout.caller, this.#block, this.#layout.dialect, this.#firstLine);
    let row = this.#carried.length;
    while (row < rowCount && tokens.next()) {
      if (tokens.line !== this.#lines[row]) continue;
      for (let k = 0; k < columns.length; k++) texts[k].push(tokens.text(columns[k]));
      row++;
    }
    return new Map(columns.map((column, k) => [column, texts[k]]));
  }
}
