import type { Table } from "../table.ts";

/** Lines of a CSV file that are not rows of the table. */
export interface SkippedLines {
  /** The first of them, counted from 1. */
  line: number;
  /** How many there are. Only empty lines are gathered into runs. */
  count: number;
  /** What they were taken for. Further levels of names below the header count as `"units"`. */
  reason: "title" | "comment" | "units" | "rule" | "empty" | "repeated header" | "footer";
  /** The text of the first. */
  text: string;
}

/** What the CSV reader detected and what it left out. */
export interface CsvReport {
  /** The encoding of the bytes; undefined if the source was already text. */
  encoding: string | undefined;
  /** The character between cells. `" "` stands for any run of spaces and tabs. */
  separator: string;
  /** The decimal mark. */
  decimal: "." | ",";
  /** The character between groups of digits; `""` if no number has one. */
  thousands: string;
  /** The line of the column names, counted from 1; undefined if there is none. */
  headerLine: number | undefined;
  /** The marks, other than an empty cell, that were taken for missing numbers. */
  missing: string[];
  /** The lines that are neither header nor data, in order. */
  skipped: SkippedLines[];
  /** The positions, counted from 0, of the columns that were left out because they have no name and no value. */
  emptyColumns: number[];
}

/** A table that was read from a CSV file. */
export interface CsvTable extends Table {
  /** What the reader detected and what it left out. */
  readonly report: CsvReport;
}
