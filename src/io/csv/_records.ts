import Papa from "papaparse";
import { LINE_END } from "../_decoding.ts";

/** How a text divides into cells. */
export interface Dialect {
  separator: string;
  quotes: boolean;
}

/** One row of a file, which spans several lines if a quoted cell does. */
export interface CsvRecord {
  /** The cells. Blanks around them are gone, unless they were inside quotes. */
  cells: string[];
  /** Which cells were quoted; empty if none was. */
  quoted: readonly boolean[];
  /** The line on which it starts, counted from 1. */
  line: number;
  /** The record as it stands in the file, with its line end. */
  text: string;
  /** Whether a quote is left open, or closes in the middle of a cell. */
  malformed: boolean;
}

/** What the tokeniser hands over for each record. Its published types are not used, since they need all of Node's. */
interface Step {
  data: string[];
  errors: readonly unknown[];
  meta: { cursor: number };
}

const NONE_QUOTED: readonly boolean[] = [];

/**
 * Rewrites, outside quoted cells, what the tokeniser does not know: a line end that is a lone CR, blanks before an opening
 * quote, and runs of blanks as the separator. Line numbers stay as they were.
 */
export function normalise(text: string, { separator, quotes }: Dialect): string {
  const quoted = quotes ? '"[^"]*(?:""[^"]*)*"' : "(?!)";
  if (separator === " ") {
    const pattern = new RegExp(String.raw`(?<![^ \t\r\n])${quoted}|${LINE_END}|[ \t]{2,}|\t|^ | $`, "gm");
    return text.replace(pattern, (match: string, at: number) => {
      if (match[0] === '"') return match;
      if (match[0] === "\r" || match === "\n") return "\n";
      return /[\r\n]/.test(`${text[at - 1] ?? "\n"}${text[at + match.length] ?? "\n"}`) ? "" : " ";
    });
  }
  if (!/\r(?!\n)/.test(text) && !(quotes && text.includes(' "'))) return text;
  const escaped = `\\u${separator.charCodeAt(0).toString(16).padStart(4, "0")}`;
  const pattern = new RegExp(String.raw`(?<![^${escaped}\r\n]) *(${quoted})|${LINE_END}`, "g");
  return text.replace(pattern, (_: string, cell?: string) => cell ?? "\n");
}

/** How often `character` occurs in `text`. */
export function countOf(text: string, character: string): number {
  let count = 0;
  for (let at = text.indexOf(character); at >= 0; at = text.indexOf(character, at + 1)) count++;
  return count;
}

/** The tokeniser does not say which cells it unquoted, so they are found again by their lengths. */
function findQuoted(text: string, cells: readonly string[], separator: string): boolean[] {
  let at = 0;
  return cells.map((cell) => {
    const quoted = text[at] === '"';
    at = text.indexOf(separator, at + cell.length + (quoted ? 2 + countOf(cell, '"') : 0)) + 1;
    return quoted;
  });
}

/** Hands each record of a normalised text to `visit`. `firstLine` is the number of the text's first line. */
export function forEachRecord(
  source: string,
  { separator, quotes }: Dialect,
  firstLine: number,
  visit: (record: CsvRecord) => void,
): void {
  let start = 0, line = firstLine;
  Papa.parse(source, {
    delimiter: separator,
    newline: "\n",
    // Decoded text never holds a zero, so this turns quoting off.
    quoteChar: quotes ? '"' : "\0",
    // Fast mode first splits the whole text into lines, which costs memory and is no faster.
    fastMode: false,
    step({ data: cells, errors, meta }: Step): void {
      const text = source.slice(start, meta.cursor);
      start = meta.cursor;
      if (text === "") return;
      const quoted = quotes && text.includes('"') ? findQuoted(text, cells, separator) : NONE_QUOTED;
      for (let j = 0; j < cells.length; j++) if (quoted === NONE_QUOTED || !quoted[j]) cells[j] = cells[j].trim();
      visit({ cells, quoted, line, text, malformed: errors.length > 0 });
      line += quoted === NONE_QUOTED ? 1 : countOf(text, "\n");
    },
  });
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
