import type { NumberStyle } from "../_number_style.ts";
import { type CellKind, kindOf } from "./_cells.ts";
import { commonWidth, type CsvRecord, extentOf, isAllQuoted, isMarkedAsRow } from "./_records.ts";

/** Of a record's cells in the columns of values, how many are values, marks of missing ones, and other text. */
export interface Tally {
  values: number;
  marks: number;
  words: number;
}

function commonKind(rows: readonly CsvRecord[], column: number, style: NumberStyle): CellKind {
  const counts = { missing: 0, number: 0, stamp: 0, text: 0 };
  for (const { cells } of rows) counts[kindOf(cells[column], style)]++;
  if (counts.number + counts.stamp < Math.max(1, counts.text)) return "text";
  return counts.number >= counts.stamp ? "number" : "stamp";
}

/** What the rows of a table are like, so that other lines can be told from them. */
export class RowShape {
  /** The commonest number of cells. */
  readonly width: number;
  /** The width without the columns at the right that are always empty. */
  readonly extent: number;
  /** What each column mostly holds. A column of values is one of numbers or of stamps. */
  readonly kinds: readonly CellKind[];
  readonly style: NumberStyle;
  readonly #quotesAll: boolean;

  constructor(records: readonly CsvRecord[], style: NumberStyle) {
    const width = commonWidth(records);
    const fitting = records.filter(({ cells }) => cells.length === width);
    this.style = style;
    this.width = width;
    this.#quotesAll = fitting.every(isAllQuoted);
    this.extent = fitting.reduce((most, record) => Math.max(most, extentOf(record)), 1);
    const filled = fitting.filter((record) => this.extent <= 2 || extentOf(record) > 1);
    // The first is perhaps the header.
    const rows = filled.length > 1 ? filled.slice(1) : filled;
    this.kinds = Array.from({ length: width }, (_, column) => commonKind(rows, column, style));
  }

  /** Whether a column holds numbers or stamps. */
  holdsValues(column: number): boolean {
    return column < this.width && this.kinds[column] !== "text";
  }

  /** Whether a record has a cell for each column, and nothing beyond them. */
  fits(record: CsvRecord): boolean {
    return record.cells.length >= this.extent && extentOf(record) <= this.width;
  }

  /** Whether a record's quotes say that it is a row. */
  isMarked(record: CsvRecord): boolean {
    return isMarkedAsRow(record, this.#quotesAll);
  }

  /** What a record has in the columns of values. */
  tally({ cells }: CsvRecord): Tally {
    const counts = { values: 0, marks: 0, words: 0 };
    cells.forEach((cell, column) => {
      if (!this.holdsValues(column) || cell === "") return;
      const kind = kindOf(cell, this.style);
      if (kind === "missing") counts.marks++;
      else if (kind === "text") counts.words++;
      else counts.values++;
    });
    return counts;
  }

  /** Whether a record has mostly what the rows have in the columns of values. */
  matches(record: CsvRecord): boolean {
    const { values, marks, words } = this.tally(record);
    return values > 0 ? values >= words : marks > 0 && words === 0;
  }
}
