/** How a text divides into cells. */
export interface Dialect {
  separator: string;
  quotes: boolean;
  /** Whether the text stands for the rows of a sheet, each of which counts as one line whatever its cells hold. */
  isGrid?: boolean;
}

/** One row of a file, which spans several lines if a quoted cell does. */
export interface CsvRecord {
  /** The cells. Blanks around them are gone, unless they were inside quotes. */
  cells: readonly string[];
  /** Which cells were quoted. */
  quoted: readonly boolean[];
  /** The line on which it starts, counted from 1. */
  line: number;
  /** The line below its last. */
  nextLine: number;
  /** The record as it stands in the file, with its line end. */
  text: string;
  /** Whether a quote is left open, or closes in the middle of a cell. */
  malformed: boolean;
}

/** The number of cells up to the last one that is not empty. */
export function extentOf({ cells }: CsvRecord): number {
  let extent = cells.length;
  while (extent > 0 && cells[extent - 1] === "") extent--;
  return extent;
}

/** The number of cells that are not empty. */
export function filledCount(cells: readonly string[]): number {
  return cells.reduce((count, cell) => cell === "" ? count : count + 1, 0);
}

/** The commonest number of cells, leaving aside records of one cell if there are others. The earliest wins a tie. */
export function commonWidth(records: readonly CsvRecord[]): number {
  const counts = new Map<number, number>();
  for (const { cells } of records) if (cells.length > 1) counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
  return [...counts].reduce((best, entry) => entry[1] > best[1] ? entry : best, [1, 0])[0];
}

/** Whether every cell of a record is quoted. */
export function isAllQuoted({ cells, quoted }: CsvRecord): boolean {
  return cells.every((_, j) => quoted[j]);
}

/**
 * Whether a record's last cell is quoted, other than because the file `quotesAll`. That is how `writeCsv`, like pandas,
 * marks a row that could be taken for something else, such as an empty line.
 */
export function isMarkedAsRow(record: CsvRecord, quotesAll: boolean): boolean {
  const { cells, quoted } = record;
  return quoted[cells.length - 1] === true && (cells.length === 1 || !quotesAll || !isAllQuoted(record));
}
