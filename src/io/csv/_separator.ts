import { describe, ParseError } from "../../core/mod.ts";
import type { NumberStyle } from "../_number_style.ts";
import { kindOf, startsLikeComment } from "./_cells.ts";
import { commonWidth, type CsvRecord } from "./_records.ts";
import type { Sample } from "./_sample.ts";
import type { CsvOptions } from "./options.ts";

// This never occurs in ordinary text, so that as a separator it leaves each line whole.
const SINGLE_COLUMN = "\x1f";
// In order of preference.
const SEPARATORS = ["\t", ";", ",", "|", " "];
const CELLS_JUDGED = 40;

/** A sample as one separator divides it. */
interface Reading {
  separator: string;
  width: number;
  records: readonly CsvRecord[];
  /** For each record, how plausible each of its first cells is. */
  ratings: readonly (readonly number[])[];
}

const VALUE = 1, WORD = 0.8;

/** From 0 to 1, how much a cell looks like one whole value, and not like a piece of one or several run together. */
function rate(cell: string, quoted: boolean, style: NumberStyle): number {
  if (quoted || kindOf(cell, style) !== "text") return VALUE;
  if (/[\t;,|]/.test(cell)) return 0.2;
  return /^"|"$| [-+]?\.?\d[^ ]*$|^[-+]?\.?\d[^ ]* /.test(cell) ? 0.5 : WORD;
}

function read(
  sample: Sample,
  separator: string,
  style: NumberStyle,
  { quotes = true, comment }: CsvOptions,
): Reading {
  const all = sample.records({ separator, quotes });
  const uncommented = all.filter(({ text }) => !startsLikeComment(text, comment));
  const records = uncommented.length > 0 ? uncommented : all;
  const ratings = records.map(({ cells, quoted, malformed }) =>
    malformed ? [0] : cells.slice(0, CELLS_JUDGED).map((cell, j) => rate(cell, quoted[j], style))
  );
  return { separator, width: commonWidth(records), records, ratings };
}

/** The lines that make whole rows with a number in them, if there are at least two. */
function linesOfValues({ width, records, ratings }: Reading, style: NumberStyle): number[] {
  const rows = records.filter(({ cells }, i) =>
    width > 1 && cells.length === width && Math.min(...ratings[i]) >= WORD &&
    ratings[i].some((_, j) => style.isNumber(cells[j]))
  );
  return rows.length < 2 ? [] : rows.map(({ line }) => line);
}

/** The mean rating of the records on the lines from `first` to `last`, where those of another width count for less. */
function score({ separator, width, records, ratings }: Reading, first: number, last: number): number {
  if (width === 1 && separator !== SINGLE_COLUMN) return 0;
  let total = 0, count = 0, values = 0, cellCount = 0;
  records.forEach(({ cells, line }, i) => {
    if (line < first || line > last) return;
    const mean = ratings[i].reduce((sum, rating) => sum + rating) / ratings[i].length;
    // A ragged table is still a table, and deserves an error that says so.
    total += cells.length === width ? mean : cells.length > 1 && separator !== " " ? 0.6 * mean : 0;
    count++;
    values += ratings[i].filter((rating) => rating === VALUE).length;
    cellCount += ratings[i].length;
  });
  // Words between spaces, with hardly a value among them, are prose.
  return count === 0 || (separator === " " && 10 * values < cellCount) ? 0 : total / count;
}

/** Whether every record has the same width, and the first has only whole values. */
function isClean({ width, records, ratings }: Reading): boolean {
  return width > 1 && records.every(({ cells }) => cells.length === width) && Math.min(...ratings[0]) >= WORD;
}

/** Whether one word stands right above lines of several that have no header: the name of a column of phrases or times. */
function isNamedColumn({ records }: Reading, whole: Reading, style: NumberStyle): boolean {
  if (records.length < 2 || records[0].cells.length > 1 || records[1].line > records[0].line + 1) return false;
  if (records[1].cells.every((cell) => !/\d/.test(cell))) return false;
  return !records[1].cells.every((cell) => style.isNumber(cell)) ||
    whole.ratings.slice(1).every(([rating]) => rating === VALUE);
}

/** Decides between one column and two, for lines such as `1,5`. */
function settleCommas(caller: string, { records }: Reading, best: string, { decimal, thousands }: CsvOptions): string {
  if (decimal === "," || thousands === ",") return SINGLE_COLUMN;
  if (records[0].cells.length > 1) return best;
  if (records.length < 2 || records.slice(1).some(({ cells }) => cells.length === 1)) return SINGLE_COLUMN;
  throw new ParseError(
    `${caller}: line ${records[1].line}, column 1: ${describe(records[1].text.trim())} may be one number or two; ` +
      `pass decimal: "," or thousands: "," for one, or separator: "," for two`,
  );
}

/** Finds the separator that divides a sample into the steadiest table of the most plausible cells. */
export function detectSeparator(caller: string, sample: Sample, style: NumberStyle, options: CsvOptions): string {
  const whole = read(sample, SINGLE_COLUMN, style, options);
  const divided = SEPARATORS.filter((separator) => sample.includes(separator))
    .map((separator) => read(sample, separator, style, options));
  const blank = divided.find(({ records }) => records.length === 0);
  if (blank) return blank.separator;
  // Runs of blanks would swallow the empty cells of a table that tabs already divide cleanly.
  if (divided[0]?.separator === "\t" && isClean(divided[0])) return "\t";
  // A long title or footer must not outvote a short table, so only the rows of values and their header are judged.
  const lines = divided.flatMap((reading) => linesOfValues(reading, style));
  const first = lines.length > 0 ? Math.min(...lines) - 1 : 0, last = lines.length > 0 ? Math.max(...lines) : Infinity;
  const readings = [...divided, whole], scores = readings.map((reading) => score(reading, first, last));
  const best = readings[scores.indexOf(Math.max(...scores))], { separator } = best;
  if (separator === " " && isNamedColumn(best, whole, style)) return SINGLE_COLUMN;
  // A first line of names with separators between them means a table, however ragged its rows are.
  const headed = divided.find(({ separator, width, records }) =>
    separator !== " " && width > 1 && records[0].cells.length === width
  );
  if (best === whole && headed && whole.ratings[0]?.[0] < WORD) return headed.separator;
  const commas = divided.find((reading) => reading.separator === ",");
  const areNumbers = whole.records.slice(1).every(({ cells }) => kindOf(cells[0], style) !== "text");
  return commas && areNumbers && (best === commas || best === whole)
    ? settleCommas(caller, commas, separator, options)
    : separator;
}

/** The separator as a user would name it: a file of one column reads the same with any that it lacks. */
export function nameSeparator(separator: string, text: string): string {
  return separator !== SINGLE_COLUMN ? separator : [",", ";", "\t", "|"].find((other) => !text.includes(other)) ?? ",";
}
