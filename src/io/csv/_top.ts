// Finds the rows in a sample, and says what each line above them looks like. _readings.ts weighs what they are.

import { isMarkdownRule, isRule, kindOf } from "./_cells.ts";
import { DOUBTFUL, pointsAsNames } from "./_numeric_names.ts";
import { isPhrase, isProse } from "./_prose.ts";
import { type CsvRecord, extentOf, filledCount } from "./_records.ts";
import type { RowShape } from "./_shape.ts";
import { hasEmptyCorner, isIndexName, isLevelOfNames, isUnitsRow } from "./_subheaders.ts";

/**
 * - `names`: words across the table; `some names`: words across part of it; `misfit`: words, too few or too many;
 * - `units`, `rule`: what belongs below a header; `setting`: a word and its value, where the rows start with a value;
 * - `row`: values where the rows have them; `note`: anything else.
 */
export type Look = "names" | "some names" | "misfit" | "units" | "rule" | "setting" | "row" | "note";

/** A line above the rows. */
export interface TopLine {
  record: CsvRecord;
  look: Look;
  isProse: boolean;
  /** Whether an empty line or a comment follows it. */
  isSetApart: boolean;
}

/** A sample, divided where its rows start. */
export interface Top {
  lines: TopLine[];
  rows: CsvRecord[];
}

/** Whether a record fits, and reaches beyond the two cells that a caption and its value take. */
export function isWholeRow(record: CsvRecord, shape: RowShape): boolean {
  return shape.fits(record) && extentOf(record) >= Math.min(shape.extent, 3) && shape.matches(record);
}

function isSetting({ cells }: CsvRecord, shape: RowShape): boolean {
  const isWord = /^\p{L}\D*$/u.test(cells[0]) && kindOf(cells[0], shape.style) === "text";
  return shape.holdsValues(0) && filledCount(cells) === 2 && isWord;
}

/** The first row that has no word among its values, and then the lines above it for as long as they could be rows. */
function findFirstRow(records: readonly CsvRecord[], shape: RowShape, separator: string): number {
  const hasNoWord = (record: CsvRecord): boolean => shape.tally(record).words === 0;
  const clean = records.findIndex((record) => isWholeRow(record, shape) && hasNoWord(record));
  const mayBeRow = (record: CsvRecord): boolean =>
    shape.matches(record) && (separator !== " " || shape.fits(record) || hasNoWord(record));
  let first = clean >= 0 ? clean : records.findIndex((record) => isWholeRow(record, shape));
  // One such line alone may be a header, as `Year,2020` is.
  const endsSettings = (i: number): boolean => {
    const followsPair = i > 0 && filledCount(records[i - 1].cells) === 2;
    return followsPair && isSetting(records[i], shape) && records[i + 1].line > records[i].nextLine;
  };
  while (first > 0 && mayBeRow(records[first - 1]) && !endsSettings(first - 1)) first--;
  return first;
}

function lookOf(record: CsvRecord, rows: readonly CsvRecord[], shape: RowShape, separator: string): Look {
  const { cells } = record;
  const extent = extentOf(record);
  const filled = filledCount(cells);
  if ((isRule(cells) || isMarkdownRule(record.text)) && !shape.isMarked(record)) return "rule";
  if (shape.matches(record)) {
    if (!isWholeRow(record, shape)) return "note";
    return isSetting(record, shape) ? "setting" : "row";
  }
  if (isUnitsRow(record, rows, shape) || (cells[0] === "" && isLevelOfNames(record, shape))) return "units";
  if (separator === " " && isPhrase(record)) return "note";
  if (!shape.fits(record)) return filled > 1 ? "misfit" : "note";
  if (extent < Math.min(2, shape.extent)) return "note";
  return extent >= shape.extent && 2 * filled >= shape.extent ? "names" : "some names";
}

/** pandas ends a header of several levels with the name of the index. The levels below the first are left out. */
function markLevelsOfNames(lines: TopLine[], shape: RowShape): void {
  const last = lines.length - 1;
  const isLevel = (i: number): boolean => i >= 0 && (lines[i].look === "names" || lines[i].look === "units");
  if (!isLevel(last - 1) || !isLevel(last - 2)) return;
  if (!isIndexName(lines[last].record, lines[last - 1].record, shape)) return;
  // Above rows of text, units may be followed by a row that lacks its values. Only pandas leaves both corners empty.
  const [upper, lower] = lines.slice(-3).map(({ record }) => record);
  const isFromPandas = upper.cells[0] === "" && !isUnitsRow(lower, [], shape);
  if (!shape.holdsValues(0) && !isFromPandas) return;
  lines[last].look = "units";
  lines[last - 1].look = "units";
  for (let i = last - 2; isLevel(i - 1) && isLevelOfNames(lines[i].record, shape); i--) lines[i].look = "units";
}

/** Below the units, loggers say how each column was sampled, and leave that of the time empty. */
function markLineBelowUnits(lines: TopLine[], shape: RowShape): void {
  const [names, units, last] = lines.slice(-3);
  if (!last || names.look !== "names" || units.look !== "units") return;
  if (shape.kinds[0] === "stamp" && hasEmptyCorner(last.record, shape)) last.look = "units";
}

/** Names that are numbers, such as years, pass for a row or a setting. Units right below them say otherwise. */
function markNamesAboveUnits(lines: TopLine[], rows: readonly CsvRecord[], shape: RowShape): void {
  const index = lines.findIndex(({ look }) => look === "units") - 1;
  if (index < 0 || lines[index].isSetApart || lines[index - 1]?.look === "setting") return;
  const { record, look } = lines[index];
  if (look !== "row" && look !== "setting") return;
  if (lines.slice(0, index).some((line) => line.look === "names" && !line.isProse)) return;
  const fitting = rows.filter((row) => shape.fits(row));
  if (pointsAsNames(record, fitting, shape) >= DOUBTFUL) lines[index].look = "names";
}

/** Undefined if no line has values where the others do. */
export function divideSample(records: readonly CsvRecord[], shape: RowShape, separator: string): Top | undefined {
  const first = findFirstRow(records, shape, separator);
  if (first < 0) return undefined;
  const rows = records.slice(first);
  const lines = records.slice(0, first).map((record, i): TopLine => ({
    record,
    look: lookOf(record, rows, shape, separator),
    isProse: shape.extent > 1 && isProse(record, rows[0], separator),
    isSetApart: records[i + 1].line > record.nextLine,
  }));
  markNamesAboveUnits(lines, rows, shape);
  markLineBelowUnits(lines, shape);
  markLevelsOfNames(lines, shape);
  return { lines, rows };
}
