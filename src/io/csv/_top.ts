// Finds the rows in a sample, and says what each line above them looks like. _readings.ts weighs what they are.

import { isMarkdownRule, isRule, kindOf } from "./_cells.ts";
import { isPhrase, isProse } from "./_prose.ts";
import { type CsvRecord, extentOf, filledCount } from "./_records.ts";
import type { RowShape } from "./_shape.ts";
import { isIndexName, isLevelOfNames, isUnitsRow } from "./_subheaders.ts";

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
  if (!isLevel(last - 1) || !isLevel(last - 2) || !isIndexName(lines[last].record, shape)) return;
  lines[last].look = "units";
  lines[last - 1].look = "units";
  for (let i = last - 2; isLevel(i - 1) && isLevelOfNames(lines[i].record, shape); i--) lines[i].look = "units";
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
  markLevelsOfNames(lines, shape);
  return { lines, rows };
}
