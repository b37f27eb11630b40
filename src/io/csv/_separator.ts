// Scores each separator by how well it explains a sample: steady rows of cells that each look like one whole value.

import { describe, ParseError } from "../../core/mod.ts";
import type { NumberStyle } from "../_number_style.ts";
import { kindOf } from "./_cells.ts";
import { startsLikeComment } from "./_comments.ts";
import { commonWidth, type CsvRecord } from "./_records.ts";
import { type Sample, SAMPLE_LINES } from "./_sample.ts";
import type { CsvOptions } from "./options.ts";

// This never occurs in ordinary text, so that as a separator it leaves each line whole.
const SINGLE_COLUMN = "\x1f";
// In order of preference.
const SEPARATORS = ["\t", ";", ",", "|", " "];
const CELLS_JUDGED = 40;

// How much a cell looks like one whole value, and not like a piece of one or several run together.
const VALUE = 1;
const WORD = 0.8;
const WORDS_AND_NUMBERS = 0.5;
const SEVERAL_CELLS = 0.2;
// A ragged table is still a table, and deserves an error that says so.
const RAGGED_WEIGHT = 0.6;

/** A sample as one separator divides it. */
interface Division {
  separator: string;
  width: number;
  records: readonly CsvRecord[];
  /** For each record, how plausible each of its first cells is. */
  ratings: readonly (readonly number[])[];
}

function rate(cell: string, quoted: boolean, style: NumberStyle): number {
  if (quoted) return VALUE;
  if (!cell.endsWith(",") && kindOf(cell, style) !== "text") return VALUE;
  if (/[\t;,|]/.test(cell)) return SEVERAL_CELLS;
  return /^"|"$| [-+]?\.?\d[^ ]*$|^[-+]?\.?\d[^ ]* /.test(cell) ? WORDS_AND_NUMBERS : WORD;
}

function divide(sample: Sample, separator: string, style: NumberStyle, quotes: boolean): Division {
  const all = sample.records({ separator, quotes });
  const uncommented = all.filter(({ text }) => !startsLikeComment(text, sample.comments));
  const records = uncommented.length > 0 ? uncommented : all.slice(0, SAMPLE_LINES);
  const ratings = records.map(({ cells, quoted, malformed }) =>
    malformed ? [0] : cells.slice(0, CELLS_JUDGED).map((cell, j) => rate(cell, quoted[j], style))
  );
  return { separator, width: commonWidth(records), records, ratings };
}

/** The lines that make whole rows with a number in them, if there are at least two. */
function linesOfValues({ width, records, ratings }: Division, style: NumberStyle): number[] {
  if (width === 1) return [];
  const rows = records.filter(({ cells }, i) => {
    const isWhole = cells.length === width && Math.min(...ratings[i]) >= WORD;
    return isWhole && cells.slice(0, CELLS_JUDGED).some((cell) => style.isNumber(cell));
  });
  return rows.length < 2 ? [] : rows.map(({ line }) => line);
}

/** The mean rating of the records on the lines from `first` to `last`, where those of another width count for less. */
function score({ separator, width, records, ratings }: Division, first: number, last: number): number {
  if (width === 1 && separator !== SINGLE_COLUMN) return 0;
  const judged = [...records.keys()].filter((i) => records[i].line >= first && records[i].line <= last);
  const cellRatings = judged.flatMap((i) => ratings[i]);
  const valueCount = cellRatings.filter((rating) => rating === VALUE).length;
  // Words between spaces, with hardly a value among them, are prose.
  if (judged.length === 0 || (separator === " " && 10 * valueCount < cellRatings.length)) return 0;
  let total = 0;
  for (const i of judged) {
    const mean = ratings[i].reduce((sum, rating) => sum + rating) / ratings[i].length;
    const count = records[i].cells.length;
    if (count === width) total += mean;
    else if (count > 1 && separator !== " ") total += RAGGED_WEIGHT * mean;
  }
  return total / judged.length;
}

/** Whether every record has the same width, and the first has whole values, unless its first cell is a compound key. */
function isClean({ width, records, ratings }: Division): boolean {
  if (width === 1 || records[0].malformed || records.some(({ cells }) => cells.length !== width)) return false;
  return Math.min(...ratings[0].slice(width > 2 ? 1 : 0)) >= WORD;
}

/** Whether tabs give the same rows as blanks do, and also keep whole a line that blanks would tear, as a header's. */
function tabsExplainMore(tabs: Division, blanks: Division): boolean {
  if (tabs.width !== blanks.width) return false;
  const wholeLines = new Set(tabs.records.filter(({ cells }) => cells.length === tabs.width).map(({ line }) => line));
  return blanks.records.some(({ line, cells }) => cells.length > blanks.width && wholeLines.has(line));
}

/** Whether one word stands right above lines of several that have no header: the name of a column of phrases or times. */
function isNamedColumn({ records, width }: Division, whole: Division, style: NumberStyle): boolean {
  const [name, next] = records;
  if (!next || name.cells.length > 1 || next.line > name.line + 1) return false;
  if (next.cells.every((cell) => !/\d/.test(cell))) return false;
  if (whole.ratings.slice(1).every(([rating]) => rating === VALUE)) return true;
  const typical = records.find(({ cells }) => cells.length === width)!;
  const numberCount = typical.cells.filter((cell) => style.isNumber(cell)).length;
  return numberCount < Math.min(width, 3);
}

/** Decides between one column and two, for lines such as `1,5`. */
function settleCommas(caller: string, { records }: Division, best: string, { decimal, thousands }: CsvOptions): string {
  if (decimal === "," || thousands === ",") return SINGLE_COLUMN;
  if (records[0].cells.length > 1) return best;
  if (records.length < 2 || records.slice(1).some(({ cells }) => cells.length === 1)) return SINGLE_COLUMN;
  throw new ParseError(
    `${caller}: line ${records[1].line}, column 1: ${describe(records[1].text.trim())} may be one number or two; ` +
      `pass decimal: "," or thousands: "," for one, or separator: "," for two`,
  );
}

/** The division with the best score. A long title or footer must not outvote a short table, so only the table is judged. */
function bestDivision(divisions: readonly Division[], style: NumberStyle): Division {
  const lines = divisions.flatMap((division) => linesOfValues(division, style));
  const first = lines.length > 0 ? Math.min(...lines) - 1 : 0;
  const last = lines.length > 0 ? Math.max(...lines) : Infinity;
  const scores = divisions.map((division) => score(division, first, last));
  return divisions[scores.indexOf(Math.max(...scores))];
}

/** Finds the separator that divides a sample into the steadiest table of the most plausible cells. */
export function detectSeparator(caller: string, sample: Sample, style: NumberStyle, options: CsvOptions): string {
  const { quotes = true } = options;
  const present = SEPARATORS.filter((separator) => sample.includes(separator));
  const divisions = present.map((separator) => divide(sample, separator, style, quotes));
  const blank = divisions.find(({ records }) => records.length === 0);
  if (blank) return blank.separator;
  // Runs of blanks would swallow the empty cells of a table that tabs already divide cleanly.
  if (present[0] === "\t" && isClean(divisions[0])) return "\t";

  const whole = divide(sample, SINGLE_COLUMN, style, quotes);
  const best = bestDivision([...divisions, whole], style);
  if (best.separator === " " && present[0] === "\t" && tabsExplainMore(divisions[0], best)) return "\t";
  if (best.separator === " " && isNamedColumn(best, whole, style)) return SINGLE_COLUMN;
  // A first line of names with separators between them means a table, however ragged its rows are.
  const headed = divisions.find(({ separator, width, records }) =>
    separator !== " " && width > 1 && records[0].cells.length === width
  );
  if (best === whole && headed && whole.ratings[0]?.[0] < WORD) return headed.separator;

  const commas = divisions.find(({ separator }) => separator === ",");
  if (!commas || (best !== commas && best !== whole)) return best.separator;
  const areNumbers = whole.records.slice(1).every(({ cells }) => kindOf(cells[0], style) !== "text");
  return areNumbers ? settleCommas(caller, commas, best.separator, options) : best.separator;
}

/** The separator as a user would name it: a file of one column reads the same with any that it lacks. */
export function nameSeparator(separator: string, bytes: Uint8Array): string {
  if (separator !== SINGLE_COLUMN) return separator;
  return [",", ";", "\t", "|"].find((other) => !bytes.includes(other.charCodeAt(0))) ?? ",";
}
