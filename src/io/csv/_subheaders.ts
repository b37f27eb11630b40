// The lines between a header and its rows that belong to the header. They are left out, so each needs evidence.

import { isSurelyUnit, looksLikeUnits, mayBeUnit, patternOf } from "./_cells.ts";
import { type CsvRecord, filledCount, isMarkedAsRow } from "./_records.ts";
import type { RowShape } from "./_shape.ts";

const UNITS_LABEL = /^(?:-?|units?:?|einheit(?:en)?:?|unités?:?)$/i;

/** Whether a record has, in a column of text, a label such as the rows have. */
function isLabelledLikeRows(record: CsvRecord, rows: readonly CsvRecord[], shape: RowShape): boolean {
  return record.cells.some((cell, column) => {
    if (shape.holdsValues(column) || UNITS_LABEL.test(cell) || isSurelyUnit(cell)) return false;
    const pattern = patternOf(cell).split(" ")[0];
    const alike = rows.map(({ cells }) => cells[column] ?? "").filter((label) =>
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
  if (shape.isMarked(record)) return false;
  // Between blanks, a column without a unit leaves no cell.
  if (!shape.fits(record)) return cells.length < shape.extent && looksLikeUnits(cells);
  if (cells[0].startsWith("#") && cells.some(isSurelyUnit)) return true;
  const overNumbers = cells.filter((_, column) => shape.kinds[column] === "number");
  if (!looksLikeUnits(overNumbers)) return false;
  const spellsUnit = (cell: string): boolean => isSurelyUnit(cell) || (mayBeUnit(cell) && /\p{Ll}{3}/u.test(cell));
  return overNumbers.some(spellsUnit) || !isLabelledLikeRows(record, rows, shape);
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

/** Whether a record holds only the name of the first column, as the one below pandas' levels of names does. */
export function isIndexName(record: CsvRecord, shape: RowShape): boolean {
  return lacksKey(record, shape) && shape.extent > 1 && record.cells[0] !== "" && filledCount(record.cells) === 1;
}
