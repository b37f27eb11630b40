import { MAX_ELEMENTS, MAX_ITEMS, ParseError } from "../../core/mod.ts";
import type { NumberStyle } from "../_number_style.ts";
import { unescapeFormula } from "./_cells.ts";
import { ColumnScanner } from "./_column_scanner.ts";
import type { Head } from "./_head.ts";
import type { Trimmed } from "./_margins.ts";
import { countOf, type CsvRecord, type Dialect, forEachRecord, normalise } from "./_records.ts";
import { RowFilter } from "./_row_filter.ts";
import type { CsvOptions } from "./options.ts";
import type { SkippedLines } from "./report.ts";

/**
 * The rows of a file, column by column. The text of numbers is not kept, since millions of small strings would cost more
 * than the rest of the reading; it is tokenised again if it is asked for.
 */
export class Body {
  readonly scanners: readonly ColumnScanner[];
  /** The line of each row. */
  readonly lines: Int32Array;
  readonly skipped: readonly SkippedLines[];
  readonly #forEachRecord: (visit: (record: CsvRecord) => void) => void;
  readonly #cells: (string[] | undefined)[];
  readonly #unescape: (cell: string) => string;

  constructor(caller: string, source: Trimmed, dialect: Dialect, head: Head, style: NumberStyle, options: CsvOptions) {
    const text = normalise(source.text, dialect), { firstLine } = source;
    this.#forEachRecord = (visit) => forEachRecord(text, dialect, firstLine, visit);
    this.#unescape = options.escapeFormulas === false ? (cell) => cell : unescapeFormula;
    let rowCount = 0;
    const filter = new RowFilter(caller, head, style, options, ({ cells, line }) => {
      if (rowCount === capacity) {
        throw new ParseError(
          `${caller}: line ${line}: a table may have ${MAX_ITEMS} rows and ${MAX_ELEMENTS / 8} cells`,
        );
      }
      for (let j = 0; j < scanners.length; j++) scanners[j].add(rowCount, j < cells.length ? cells[j] : "");
      lines[rowCount++] = line;
    });
    // Unless it may be short, a row takes a character for each cell.
    const shortest = options.padRows || options.keepEmptyRows ? 1 : Math.max(1, filter.fewestCells);
    const most = Math.min(MAX_ITEMS, MAX_ELEMENTS / 8 / filter.width, (text.length + 1) / shortest);
    const capacity = Math.min(countOf(text, "\n") + 1, Math.floor(most)), lines = new Int32Array(capacity);
    const scanners = Array.from(
      { length: filter.width },
      (_, j) => new ColumnScanner(style, capacity, head.shape.kinds[j] === "number"),
    );
    this.#forEachRecord((record) => filter.add(record));
    filter.finish();
    this.scanners = scanners;
    this.lines = lines.subarray(0, rowCount);
    this.skipped = filter.skipped;
    this.#cells = scanners.map(({ cells }) => cells);
    for (const cells of this.#cells) cells?.forEach((cell, i) => cells[i] = this.#unescape(cell));
  }

  /** Tokenises the file again for the text of these columns, unless it is at hand. */
  loadCells(columns: readonly number[]): void {
    const wanted = columns.filter((j) => !this.#cells[j]), loaded = wanted.map((): string[] => []);
    if (wanted.length === 0) return;
    let row = 0;
    this.#forEachRecord(({ cells, line }) => {
      if (line !== this.lines[row]) return;
      wanted.forEach((j, k) => loaded[k].push(this.#unescape(cells[j] ?? "")));
      row++;
    });
    wanted.forEach((j, k) => this.#cells[j] = loaded[k]);
  }

  /** The text of a column. Whoever asks for a second column of numbers gets all of them in the same pass. */
  cells(column: number): readonly string[] {
    if (!this.#cells[column]) {
      const isFirst = this.scanners.every(({ values }, j) => !values || !this.#cells[j]);
      this.loadCells(isFirst ? [column] : [...this.scanners.keys()]);
    }
    return this.#cells[column]!;
  }
}
