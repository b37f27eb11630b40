// The lines between a header and its rows that belong to the header. They are left out, so each needs evidence.

import { isSurelyUnit, looksLikeUnits, mayBeUnit, patternOf } from "./_cells.ts";
import { type CsvRecord, filledCount, isMarkedAsRow } from "./_records.ts";
import type { RowShape } from "./_shape.ts";

// What a row of units has above a column of text.
const UNITS_LABEL = /^(?:units?|einheit(?:en)?|unités?|name|id|text|string|label|code|type):?$/i;
// What loggers and data servers write below the name of the time, and the units that they spell out.
const TIME_LABEL = /^(?:TS|UTC|GMT|[ymd]{2,4}(?:[-/.][ymd]{2,4}){2}.*|hh:mm.*)$/i;
const SPELT_UNIT = /^(?:RN|(?:milli|kilo)?(?:volts?|met(?:er|re)s?|seconds?)|deg(?:rees?)?(?:[ _]\w+)?|percent)$/i;
// The widths and types of the columns in the RDB files of the US Geological Survey.
const COLUMN_FORMAT = /^\d+[sdn]$/;

/** Whether a record is the second line of a header as a program writes it, which no row can be. */
function describesColumns({ cells }: CsvRecord, shape: RowShape): boolean {
  if (cells.length > 2 && cells.every((cell) => COLUMN_FORMAT.test(cell))) {
    return cells.some((cell) => cell.endsWith("n"));
  }
  const labelsTime = cells.some((cell, column) => shape.kinds[column] === "stamp" && TIME_LABEL.test(cell));
  return labelsTime && cells.some((cell) => SPELT_UNIT.test(cell) || isSurelyUnit(cell));
}

/** Whether a record has labels in the columns of text, and each is such as the rows have. */
function isLabelledLikeRows({ cells }: CsvRecord, rows: readonly CsvRecord[], shape: RowShape): boolean {
  const labelled = [...cells.keys()].filter((column) => !shape.holdsValues(column) && !/^-?$/.test(cells[column]));
  return labelled.length > 0 && labelled.every((column) => {
    const cell = cells[column];
    if (UNITS_LABEL.test(cell) || isSurelyUnit(cell)) return false;
    const pattern = patternOf(cell).split(" ")[0];
    const alike = rows.map((row) => row.cells[column] ?? "").filter((label) =>
      patternOf(label).split(" ")[0] === pattern
    );
    return alike.some((label) => !mayBeUnit(cell) || label.length === cell.length);
  });
}

/** Whether a record has units over the numbers, or nothing but the dashes that say there is no unit. */
export function isUnitsRow(record: CsvRecord, rows: readonly CsvRecord[], shape: RowShape): boolean {
  const { cells } = record;
  if (!shape.kinds.includes("number") || shape.tally(record).values > 0) return false;
  if (cells.every((cell) => cell === "" || cell === "-")) return filledCount(cells) > 1 && !isMarkedAsRow(record, true);
  if (shape.fits(record) && describesColumns(record, shape)) return true;
  if (shape.isMarked(record)) return false;
  // Between blanks, a column without a unit leaves no cell.
  if (!shape.fits(record)) return cells.length < shape.extent && looksLikeUnits(cells);
  if (cells[0].startsWith("#") && cells.some(isSurelyUnit)) return true;
  const overNumbers = cells.filter((_, column) => shape.kinds[column] === "number");
  if (!looksLikeUnits(overNumbers)) return false;
  const spellsUnit = (cell: string): boolean => isSurelyUnit(cell) || (mayBeUnit(cell) && /\p{Ll}{3}/u.test(cell));
  if (overNumbers.some(spellsUnit)) return true;
  // What is left may be the flags of a row without values, unless they are several symbols or stand for its date too.
  const symbols = new Set(overNumbers.filter((cell) => /^[a-z]$/.test(cell) && mayBeUnit(cell)));
  const namesStamp = cells.some((cell, column) => shape.kinds[column] === "stamp" && /\p{L}{2}/u.test(cell));
  return symbols.size > 1 || namesStamp || !isLabelledLikeRows(record, rows, shape);
}

/** Whether a record has no value at all, though each row starts with one. */
function lacksKey(record: CsvRecord, shape: RowShape): boolean {
  const { values, marks } = shape.tally(record);
  return shape.holdsValues(0) && shape.fits(record) && values + marks === 0 && !shape.isMarked(record);
}

/** Whether a record is a further level of names, as pandas writes them: each level repeats itself. */
export function isLevelOfNames(record: CsvRecord, shape: RowShape): boolean {
  const [label, ...names] = record.cells;
  const filled = names.filter((name) => name !== "");
  return lacksKey(record, shape) && new Set(filled).size < filled.length && !filled.includes(label);
}

/** Whether a record has nothing in the first column, and only words in the columns of values. */
export function hasEmptyCorner(record: CsvRecord, shape: RowShape): boolean {
  const { values, marks, words } = shape.tally(record);
  return record.cells[0] === "" && shape.fits(record) && values + marks === 0 && words > 0;
}

/**
 * Whether a record holds only the name of the first column, as the one below pandas' levels of names does. Where the rows
 * start with text, it may be one without values, unless the record above it has an empty corner.
 */
export function isIndexName(record: CsvRecord, above: CsvRecord, shape: RowShape): boolean {
  const hasOnlyLabel = shape.extent > 1 && record.cells[0] !== "" && filledCount(record.cells) === 1;
  if (!hasOnlyLabel || !shape.fits(record)) return false;
  return lacksKey(record, shape) || (!shape.holdsValues(0) && hasEmptyCorner(above, shape));
}
