import type { NumberStyle } from "../_number_style.ts";
import { type CellKind, kindOf } from "./_cells.ts";
import { commonWidth, type CsvRecord, extentOf, isAllQuoted } from "./_records.ts";

/** What the rows of a table are like, so that other lines can be told from them. */
export class RowShape {
  /** The commonest number of cells. */
  readonly width: number;
  /** The width without the columns at the right that are always empty. */
  readonly extent: number;
  /** What each column mostly holds. A column of values is one of numbers or of stamps. */
  readonly kinds: readonly CellKind[];
  /** Whether every cell is quoted, needed or not. */
  readonly quotesAll: boolean;
  readonly #style: NumberStyle;

  constructor(records: readonly CsvRecord[], style: NumberStyle) {
    const width = commonWidth(records);
    const fitting = records.filter(({ cells }) => cells.length === width);
    this.#style = style;
    this.width = width;
    this.quotesAll = fitting.every(isAllQuoted);
    this.extent = Math.max(1, ...fitting.map(extentOf));
    const filled = fitting.filter((record) => this.extent <= 2 || extentOf(record) > 1);
    // The first is perhaps the header.
    const rows = filled.length > 1 ? filled.slice(1) : filled;
    this.kinds = Array.from({ length: width }, (_, j) => {
      const counts = { missing: 0, number: 0, stamp: 0, text: 0 };
      for (const { cells } of rows) counts[kindOf(cells[j], style)]++;
      if (counts.number + counts.stamp < Math.max(1, counts.text)) return "text";
      return counts.number >= counts.stamp ? "number" : "stamp";
    });
  }

  /** Whether column j holds numbers or stamps. */
  holdsValues(j: number): boolean {
    return j < this.width && this.kinds[j] !== "text";
  }

  /** Of a record's cells in the columns of values, how many are values, marks of missing ones, and other text. */
  compare({ cells }: CsvRecord): { values: number; marks: number; words: number } {
    const counts = { values: 0, marks: 0, words: 0 };
    cells.forEach((cell, j) => {
      if (!this.holdsValues(j) || cell === "") return;
      const kind = kindOf(cell, this.#style);
      counts[kind === "missing" ? "marks" : kind === "text" ? "words" : "values"]++;
    });
    return counts;
  }

  /** Whether a record has what the rows have in the columns of values. */
  matches(record: CsvRecord): boolean {
    const { values, marks, words } = this.compare(record);
    return values > 0 ? values >= words : marks > 0 && words === 0;
  }
}
