import { ParseError } from "../../core/mod.ts";
import type { NumberStyle } from "../_number_style.ts";
import { kindOf } from "./_cells.ts";
import { commonWidth, type CsvRecord } from "./_records.ts";
import type { Sample } from "./_sample.ts";
import type { CsvOptions } from "./options.ts";

// In order of preference. The last never occurs in ordinary text, so that it leaves each line whole.
const CANDIDATES = ["\t", ";", ",", "|", " ", "\x1f"];
const SINGLE_COLUMN = CANDIDATES[5];
const CELLS_JUDGED = 40;

/** From 0 to 1, how much a cell looks like one whole value, and not like a piece of one or several run together. */
function plausibility(cell: string, quoted: boolean, style: NumberStyle): number {
  if (quoted) return 1;
  // Between blanks, "1 234" is as likely two numbers as one.
  if (kindOf(cell, style) !== "text") return /\d \d{3}/.test(cell) ? 0.9 : 1;
  if (/[\t;,|]/.test(cell)) return 0.2;
  return /^"|"$/.test(cell) || / [-+]?\.?\d[^ ]*$|^[-+]?\.?\d[^ ]* /.test(cell) ? 0.5 : 0.8;
}

/** The share of records that have the common width, times the mean plausibility of their cells. */
function score(records: readonly CsvRecord[], separator: string, style: NumberStyle): number {
  const width = commonWidth(records);
  if (width === 1 && separator !== SINGLE_COLUMN) return 0;
  let total = 0, values = 0, words = 0;
  for (const { cells, quoted, malformed } of records) {
    if (malformed) continue;
    const judged = cells.slice(0, CELLS_JUDGED);
    const mean = judged.reduce((sum, cell, j) => sum + plausibility(cell, quoted[j], style), 0) / judged.length;
    // A ragged table is still a table, and deserves an error that says so.
    total += cells.length === width ? mean : cells.length > 1 && separator !== " " ? 0.6 * mean : 0;
    if (separator !== " " || cells.length !== width) continue;
    judged.forEach((cell, j) => quoted[j] || kindOf(cell, style) !== "text" ? values++ : words++);
  }
  // Words between spaces, with hardly a value among them, are prose.
  return separator === " " && 8 * values < words ? 0 : total / records.length;
}

/** Leaves out the comments, unless there is nothing else. */
function withoutComments(records: readonly CsvRecord[], comment: string): readonly CsvRecord[] {
  const rows = records.filter(({ text }) => comment === "" || !text.startsWith(comment));
  return rows.length > 0 ? rows : records;
}

/** The lines on which a candidate finds a steady table of at least two rows of values; none if it does not. */
function steadyLines(records: readonly CsvRecord[], style: NumberStyle): number[] {
  const width = commonWidth(records);
  const rows = records.filter(({ cells, malformed }) =>
    width > 1 && !malformed && cells.length === width &&
    cells.slice(0, CELLS_JUDGED).every((cell) => plausibility(cell, false, style) >= 0.8) &&
    cells.slice(0, CELLS_JUDGED).some((cell) => style.isNumber(cell))
  );
  return rows.length < 2 ? [] : rows.map(({ line }) => line);
}

/** Finds the separator that divides a sample into the steadiest table of the most plausible cells. */
export function detectSeparator(caller: string, sample: Sample, style: NumberStyle, options: CsvOptions): string {
  const { quotes = true, comment = "#", decimal, thousands } = options;
  const candidates = CANDIDATES.filter((separator) => separator === SINGLE_COLUMN || sample.includes(separator));
  const readings = candidates.map((separator) => withoutComments(sample.records({ separator, quotes }), comment));
  // A long title or footer must not outvote a short table, so only the stretch with rows of values is judged.
  const lines = readings.flatMap((records) => steadyLines(records, style));
  const first = Math.min(...lines) - 1, last = Math.max(...lines);
  const scores = readings.map((records, k) => {
    const judged = lines.length > 0 ? records.filter(({ line }) => line >= first && line <= last) : records;
    return judged.length > 0 ? score(judged, candidates[k], style) : 0;
  });
  const whole = readings.at(-1)!, winner = scores.indexOf(Math.max(...scores)), best = candidates[winner];
  if (whole.length === 0) return ",";
  // One word above lines of several is the name of a column of phrases, or of dates and times.
  const isNamed = readings[winner][0]?.cells.length === 1 && !style.isNumber(whole[0].cells[0]) &&
    whole[1]?.line === whole[0].line + 1;
  const isOneValue = ({ cells }: CsvRecord): boolean => kindOf(cells[0], style) !== "text";
  const allValues = whole.slice(1).every(isOneValue),
    hasHeader = readings[winner][1]?.cells.every((cell) => !/\d/.test(cell));
  if (
    best === " " && isNamed && !hasHeader &&
    (allValues || !readings[winner][1]?.cells.every((cell) => style.isNumber(cell)))
  ) {
    return SINGLE_COLUMN;
  }
  if (!allValues || !sample.includes(",") || (best !== "," && best !== SINGLE_COLUMN)) return best;
  // Every line is one number with a comma in it, or else two numbers.
  if (decimal === "," || thousands === ",") return SINGLE_COLUMN;
  const split = readings[candidates.indexOf(",")];
  if (split.slice(1).some(({ cells }) => cells.length === 1)) return split[0].cells.length === 1 ? SINGLE_COLUMN : ",";
  if (split[0].cells.length > 1 || split.length < 2) return best === "," ? "," : SINGLE_COLUMN;
  throw new ParseError(
    `${caller}: line ${whole[1].line}, column 1: ${JSON.stringify(whole[1].cells[0])} may be one number or two; ` +
      `pass decimal: "," or thousands: "," for one, or separator: "," for two`,
  );
}

/** The separator as a user would name it: a file of one column reads the same with any that it lacks. */
export function nameSeparator(separator: string, text: string): string {
  return separator !== SINGLE_COLUMN ? separator : [",", ";", "\t", "|"].find((other) => !text.includes(other)) ?? ",";
}
