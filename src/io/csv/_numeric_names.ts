// A first line with numbers where the rows have them may still be a header: years, wavelengths, pandas' 0, 1, 2.
// Each sign of that is worth points.

import { kindOf, patternOf } from "./_cells.ts";
import { type CsvRecord, isAllQuoted } from "./_records.ts";
import type { RowShape } from "./_shape.ts";

/** The points that make a line a header, and those that leave it open whether it is one. */
export const CONVINCING = 4;
export const DOUBTFUL = 3;

const YEAR = /^(?:18|19|20|21)\d\d$|^2200$/;
const USUAL_YEAR_STEPS = [1, 2, 5, 10];

/** A number of the first line, and the numbers below it. */
interface Heading {
  cell: string;
  value: number;
  cellsBelow: string[];
  valuesBelow: number[];
}

function valueOf(cell: string, { style }: RowShape): number {
  const value = style.parse(cell, ".");
  return Number.isNaN(value) ? style.parse(cell, ",") : value;
}

function findHeadings(first: CsvRecord, below: readonly CsvRecord[], shape: RowShape): Heading[] {
  return first.cells.flatMap((cell, column) => {
    if (!shape.holdsValues(column) || !shape.style.isNumber(cell)) return [];
    const cellsBelow = below.map(({ cells }) => cells[column] ?? "").filter((other) => shape.style.isNumber(other));
    const valuesBelow = cellsBelow.map((other) => valueOf(other, shape));
    return [{ cell, value: valueOf(cell, shape), cellsBelow, valuesBelow }];
  });
}

/** Whether a cell above values is of a kind that they never are. */
function hasOddCell(first: CsvRecord, below: readonly CsvRecord[], shape: RowShape): boolean {
  return first.cells.some((cell, column) => {
    if (!shape.holdsValues(column) || !/^[\p{L}\d]/u.test(cell)) return false;
    const kind = kindOf(cell, shape.style);
    const kindsBelow = below.map(({ cells }) => kindOf(cells[column] ?? "", shape.style));
    return kind !== "missing" && !kindsBelow.includes(kind) && kindsBelow.some((other) => other !== "missing");
  });
}

/** Whether it has quotes that the rows lack. Decimal commas between commas have to be quoted, so theirs mean nothing. */
function hasOwnQuotes(first: CsvRecord, below: readonly CsvRecord[], shape: RowShape): boolean {
  const quotesAll = isAllQuoted(first) && first.cells.some((cell) => !/[,"]/.test(cell));
  if (quotesAll && !below.some(isAllQuoted)) return true;
  return first.cells.some((cell, column) => {
    const isNeedlesslyQuoted = first.quoted[column] && /^[^, ]+$/.test(cell);
    if (!isNeedlesslyQuoted || !shape.holdsValues(column)) return false;
    return below.some(({ quoted, cells }) => !quoted[column] && cells[column]);
  });
}

/** Whether it is an empty corner and 0, 1, 2, …, above an index. */
function isPandasDefault({ cells }: CsvRecord, below: readonly CsvRecord[], shape: RowShape): boolean {
  const [corner, ...names] = cells;
  const countsFromZero = names.length > 0 && names.every((name, k) => name === String(k));
  if (corner !== "" || !countsFromZero) return false;
  const isIndexFull = below.every((row) => row.cells[0] !== "");
  return isIndexFull && (below[0].cells[0] === "0" || shape.kinds[0] !== "number" || names.length > 2);
}

function stepsOf(values: readonly number[]): number[] {
  return values.slice(1).map((value, k) => value - values[k]);
}

function isEven(steps: readonly number[]): boolean {
  return steps.every((step) => Math.abs(step - steps[0]) <= 1e-9 * Math.abs(steps[0]));
}

function listsYears(cells: readonly string[]): boolean {
  if (cells.length < 2 || !cells.every((cell) => YEAR.test(cell))) return false;
  const steps = stepsOf(cells.map(Number));
  if (steps[0] === 0 || !isEven(steps)) return false;
  return steps.length > 1 || steps[0] > 0 || USUAL_YEAR_STEPS.includes(-steps[0]);
}

/** Whether the rows go on from the first line, as from initial values: one column in even steps, and none with a jump. */
function startsSeries(headings: readonly Heading[]): boolean {
  const columns = headings.map(({ value, valuesBelow }) => stepsOf([value, ...valuesBelow]));
  const hasAxis = columns.some((steps) => steps.length > 1 && steps[0] !== 0 && isEven(steps));
  const isSmooth = ([first, ...others]: number[]): boolean =>
    others.some((step) => Math.abs(first) <= 3 * Math.abs(step));
  return hasAxis && columns.every(isSmooth);
}

function valueCells({ cells }: CsvRecord, shape: RowShape): string[] {
  return cells.filter((cell, column) => shape.holdsValues(column) && cell !== "");
}

/** The points for years in ascending or descending order. */
function pointsForYears(headings: readonly Heading[], below: readonly CsvRecord[], shape: RowShape): number {
  if (headings.length === 1) return 1;
  if (below.some((row) => listsYears(valueCells(row, shape)))) return 0;
  const isUsual = listsYears(headings.map(({ cell }) => cell));
  const numbersBelow = headings.flatMap(({ cellsBelow }) => cellsBelow);
  const areYearsBelow = numbersBelow.length > 0 && numbersBelow.every((cell) => YEAR.test(cell));
  if (!areYearsBelow) return isUsual ? CONVINCING : 2;
  // Beside labels, the numbers below may be amounts that happen to be near 2000.
  const isYearly = isUsual && Math.abs(headings[1].value - headings[0].value) === 1;
  return isYearly && !shape.holdsValues(0) ? DOUBTFUL : 1;
}

/** The points for numbers that are ordered as the marks on an axis are. */
function pointsForOrder(headings: readonly Heading[], below: readonly CsvRecord[], shape: RowShape): number {
  const steps = stepsOf(headings.map(({ value }) => value));
  if (!steps.every((step) => step > 0) && !steps.every((step) => step < 0)) return 0;
  if (headings.every(({ cell }) => YEAR.test(cell))) return pointsForYears(headings, below, shape);
  if (steps.length < 2 || !isEven(steps) || startsSeries(headings)) return 0;
  if (headings.every(({ cell }, k) => cell === String(k))) return 2;
  const isEvenRow = (row: CsvRecord): boolean =>
    isEven(stepsOf(valueCells(row, shape).map((cell) => valueOf(cell, shape))));
  const isLongAndLabelled = steps.length >= 4 && !shape.holdsValues(0);
  return isLongAndLabelled && !below.some(isEvenRow) ? 2 : 1;
}

function isWholeAboveFractions({ cell, cellsBelow }: Heading): boolean {
  const fractions = cellsBelow.filter((other) => /[.,]/.test(other));
  return /^-?\d+$/.test(cell) && fractions.length >= 2 && 2 * fractions.length > cellsBelow.length;
}

function isFarFromRest({ value, valuesBelow }: Heading): boolean {
  if (valuesBelow.length < 2) return false;
  const least = Math.min(...valuesBelow);
  const most = Math.max(...valuesBelow);
  return Math.max(least - value, value - most) > 3 * (most - least);
}

/** Whether the rows have labels, and the first line's is like none of them. */
function hasOddLabel(first: CsvRecord, below: readonly CsvRecord[], shape: RowShape): boolean {
  if (shape.holdsValues(0) || below.length < 2) return false;
  const pattern = patternOf(first.cells[0]);
  return below.every(({ cells }) => cells[0] !== "" && patternOf(cells[0]) !== pattern);
}

/** The points for taking a line that could be the first row as the names of the rows below it. */
export function pointsAsNames(first: CsvRecord, below: readonly CsvRecord[], shape: RowShape): number {
  if (below.length === 0) {
    return first.cells.every((cell, j) => first.quoted[j] || !shape.style.isNumber(cell)) ? CONVINCING : 0;
  }
  if ([hasOddCell, hasOwnQuotes, isPandasDefault].some((sign) => sign(first, below, shape))) return CONVINCING;
  const headings = findHeadings(first, below, shape);
  const order = headings.length > 0 ? pointsForOrder(headings, below, shape) : 0;
  if (order === 0) return 0;
  const signs = [
    headings.every(isWholeAboveFractions),
    headings.every(isFarFromRest),
    hasOddLabel(first, below, shape),
  ];
  return order + signs.filter(Boolean).length;
}
