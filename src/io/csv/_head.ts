// Finds where the table starts: below any title, at its header if it has one.

import type { NumberStyle } from "../_number_style.ts";
import { kindOf, looksLikeUnits, startsLikeComment } from "./_cells.ts";
import { countOf, type CsvRecord, extentOf, filledCount, isAllQuoted, isMarkedAsRow } from "./_records.ts";
import { RowShape } from "./_shape.ts";
import type { CsvOptions } from "./options.ts";

/** The top of a table. */
export interface Head {
  shape: RowShape;
  /** The line of the header, or else of the first row. Whatever stands above it is a title or a comment. */
  firstLine: number;
  /** The header, with a cell for every column. */
  header?: CsvRecord;
  /** The line of the row of units. */
  unitsLine?: number;
}

/** Whether a line is a comment by the `comment` option, or without it, by a `#` that cannot start a cell. */
export function isComment({ text, cells }: CsvRecord, comment: string | undefined, width?: number): boolean {
  if (!startsLikeComment(text, comment)) return false;
  return comment !== undefined || /^#(?:[ #\r\n]|$)/.test(text) || (width !== undefined && cells.length !== width);
}

/** Whether the numbers in a record count up in even steps, as the years over a table's columns do. */
function listsYears(record: CsvRecord, shape: RowShape): boolean {
  const numbers = record.cells.filter((cell, j) => shape.holdsValues(j) && cell !== "").map(Number);
  const step = numbers[1] - numbers[0], areYears = numbers[0] >= 1800 && numbers.at(-1)! <= 2200 && step > 0;
  return numbers.length > 1 && areYears &&
    numbers.every((value, k) => Number.isInteger(value) && value === numbers[0] + k * step);
}

/** Whether a record that has numbers where the rows do is their header all the same. */
function isNumericHeader(record: CsvRecord, below: readonly CsvRecord[], shape: RowShape, style: NumberStyle): boolean {
  if (below.length === 0) return record.cells.every((cell, j) => record.quoted[j] || !style.isNumber(cell));
  const standsOut = (cell: string, j: number): boolean => {
    if (!shape.holdsValues(j) || cell === "") return false;
    const kind = kindOf(cell, style), kinds = below.map(({ cells }) => kindOf(cells[j] ?? "", style));
    const isNewKind = kind !== "missing" && !kinds.includes(kind) && kinds.some((other) => other !== "missing");
    if (isNewKind && /^[\p{L}\d]/u.test(cell)) return true;
    return record.quoted[j] && !/[, ]/.test(cell) && below.some(({ quoted, cells }) => !quoted[j] && cells[j]);
  };
  const isPandasDefault = record.cells[0] === "" && record.cells.length > 2 && below[0].cells[0] === "0" &&
    record.cells.slice(1).every((cell, j) => cell === String(j));

  // Decimal commas between commas have to be quoted, so that their quotes mean nothing.
  const hasOwnQuotes = isAllQuoted(record) && !below.some(isAllQuoted) &&
    !record.cells.every((cell) => cell.includes(","));
  return record.cells.some(standsOut) || hasOwnQuotes || isPandasDefault ||
    (listsYears(record, shape) && !below.some((row) => listsYears(row, shape)));
}

/** R leaves out the name of its column of row names, which are text or else count from 1. */
function lacksRowNames(header: CsvRecord, rows: readonly CsvRecord[], shape: RowShape, separator: string): boolean {
  if (header.cells.length !== shape.extent - 1 || rows.length === 0) return false;
  // Unless R's quotes confirm it, one word or a few between spaces are more likely a title.
  const isQuoted = header.quoted[0] === true, mayBeTitle = header.cells.length === 1 || separator === " ";
  if (isQuoted !== (rows[0].quoted[0] === true) || (mayBeTitle && !isQuoted)) return false;
  if (new Set(rows.map(({ cells }) => cells[0])).size < rows.length) return false;
  return rows.every(({ cells, quoted }, i) =>
    quoted[0] || shape.kinds[0] !== "number" || (rows.length > 1 && cells[0] === String(i + 1))
  );
}

/** Among the records above the first row of values, the one that names the columns. */
function chooseHeader(above: readonly CsvRecord[], shape: RowShape): CsvRecord | undefined {
  let best: CsvRecord | undefined;
  for (const [i, record] of above.entries()) {
    const extent = extentOf(record);
    if (extent < Math.min(2, shape.extent) || extent > shape.width || record.cells.length < shape.extent) continue;
    if (shape.matches(record)) continue;
    const isFuller = !best || extent > extentOf(best) || filledCount(record.cells) > 2 * filledCount(best.cells);
    const isSetApart = i > 0 && extent === shape.extent &&
      record.line > above[i - 1].line + countOf(above[i - 1].text, "\n") && !looksLikeUnits(record.cells);
    if (isFuller || isSetApart) best = record;
  }
  return best;
}

/** The index of the header, or else of the first row, and which of the two it is. */
function findStart(
  records: readonly CsvRecord[],
  shape: RowShape,
  style: NumberStyle,
  separator: string,
): { start: number; isHeader: boolean } {
  const fits = (record: CsvRecord): boolean => record.cells.length >= shape.extent && extentOf(record) <= shape.width;
  const firstRow = records.findIndex((record) =>
    fits(record) && extentOf(record) >= Math.min(shape.extent, 3) && shape.matches(record)
  );
  if (firstRow < 0) {
    // Nothing tells a header from rows of text, and most files have one.
    const start = records.findIndex((record) =>
      fits(record) ? extentOf(record) > shape.extent / 2 : extentOf(record) >= Math.max(3, shape.extent - 1)
    );
    return { start: Math.max(0, start), isHeader: true };
  }
  const header = chooseHeader(records.slice(0, firstRow), shape);
  if (header && extentOf(header) >= shape.extent) return { start: records.indexOf(header), isHeader: true };
  if (isNumericHeader(records[firstRow], records.slice(firstRow + 1).filter(fits), shape, style)) {
    return { start: firstRow, isHeader: true };
  }
  let start = firstRow;
  while (
    start > 0 && shape.matches(records[start - 1]) &&
    (separator !== " " || shape.compare(records[start - 1]).words === 0)
  ) start--;
  if (header && separator !== " ") return { start: records.indexOf(header), isHeader: true };
  const previous = records[start - 1];
  if (previous && lacksRowNames(previous, records.slice(start).filter(fits), shape, separator)) {
    return { start: start - 1, isHeader: true };
  }
  // A header of the wrong width is no title: the rows will be refused for not fitting it.
  if (previous && separator !== " " && filledCount(previous.cells) > 1 && !/, /.test(previous.text)) {
    return { start: start - 1, isHeader: true };
  }
  return { start, isHeader: false };
}

/** A header written as a comment, as NumPy's `savetxt` does, without its `#`. */
function commentedHeader(comment: CsvRecord | undefined, shape: RowShape): CsvRecord | undefined {
  if (!comment) return undefined;
  const [first, ...others] = comment.cells, name = first.replace(/^(?:#+|%+|\/\/)\s*/, "");
  const header = {
    ...comment,
    cells: name === "" && others.length === shape.width ? others : [name, ...others],
    quoted: [],
  };
  return extentOf(header) === shape.extent && shape.compare(header).values === 0 ? header : undefined;
}

/** Whether a record has units over the numbers, or nothing but the dashes that say there is no unit. */
function isUnitsRow(record: CsvRecord, shape: RowShape): boolean {
  if (!shape.kinds.includes("number") || shape.compare(record).values > 0) return false;
  if (record.cells.every((cell) => cell === "" || cell === "-")) {
    return filledCount(record.cells) > 1 && !isMarkedAsRow(record, true);
  }
  return !isMarkedAsRow(record, shape.quotesAll) &&
    looksLikeUnits(record.cells.filter((_, j) => shape.kinds[j] === "number"));
}

/** Finds the header and the shape of the rows in the records of a sample, none of which is empty. */
export function findHead(
  sample: readonly CsvRecord[],
  separator: string,
  style: NumberStyle,
  options: CsvOptions,
): Head | undefined {
  const uncommented = sample.filter((record) => !isComment(record, options.comment));
  const shape = new RowShape(uncommented, style);
  const records = uncommented.filter((record) => !isComment(record, options.comment, shape.width));
  if (records.length === 0) return undefined;
  let { start, isHeader } = findStart(records, shape, style, separator);
  if (options.skipLines !== undefined && start > 0) start = 0, isHeader = !shape.matches(records[0]);

  const top = records[start], lineAbove = sample[sample.indexOf(top) - 1];
  if (!isHeader && options.header !== false && lineAbove !== records[start - 1]) {
    const header = commentedHeader(lineAbove, shape);
    if (header) return { shape, firstLine: header.line, header, unitsLine: options.unitsRow ? top.line : undefined };
  }
  if (!(options.header ?? isHeader)) return { shape, firstLine: top.line };

  const rows = records.slice(start + 1).filter(({ cells }) => cells.length === shape.width), next = records[start + 1];
  const header = lacksRowNames(top, rows, shape, separator) ? { ...top, cells: ["", ...top.cells] } : top;
  const hasUnits = options.unitsRow ?? (rows.length > 1 && next === rows[0] &&
    isUnitsRow(next, shape));
  return { shape, firstLine: top.line, header, unitsLine: hasUnits ? next?.line : undefined };
}
