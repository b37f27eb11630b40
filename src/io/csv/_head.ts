// Chooses where a table starts, and whether with a header, from the readings that its sample allows.

import { describe, ParseError } from "../../core/mod.ts";
import type { NumberStyle } from "../_number_style.ts";
import { isComment } from "./_comments.ts";
import { CLOSE, listReadings, type Reading } from "./_readings.ts";
import { type CsvRecord, type Dialect, extentOf } from "./_records.ts";
import { lacksRowNames } from "./_row_names.ts";
import type { Sample } from "./_sample.ts";
import { RowShape } from "./_shape.ts";
import { isUnitsRow } from "./_subheaders.ts";
import { divideSample, type Top } from "./_top.ts";
import type { CsvOptions } from "./options.ts";

/** The top of a table. */
export interface Head {
  shape: RowShape;
  /** The line of the header, or else of the first row. Whatever stands above it is a title or a comment. */
  firstLine: number;
  /** The header, with a cell for every column. */
  header?: CsvRecord;
  /** The lines of units, and of further levels of names. */
  unitsLines: readonly number[];
}

/** Nothing tells a header from rows of text, and most files have one: it is the first line that is about as wide. */
function readTextTable(records: readonly CsvRecord[], shape: RowShape): Reading {
  const isWideEnough = (record: CsvRecord): boolean =>
    shape.fits(record) ? extentOf(record) > shape.extent / 2 : extentOf(record) >= Math.max(3, shape.extent - 1);
  return { first: records.find(isWideEnough) ?? records[0], role: "header", cost: 0 };
}

function undecided(caller: string, readings: readonly [Reading, Reading]): ParseError {
  const [upper, lower] = readings.map(({ first }) => first).sort((a, b) => a.line - b.line);
  const place = `${caller}: line ${upper.line}: ${describe(upper.text.trim())}`;
  if (upper === lower) {
    return new ParseError(`${place} may be the header or the first row; pass header: true or header: false`);
  }
  return new ParseError(
    `${place} may start the table, or be a title above one on line ${lower.line}; pass skipLines: ` +
      `${upper.line - 1} or skipLines: ${lower.line - 1}, and unitsRow: true if the line below the header is no row`,
  );
}

/** The cheapest reading, unless one that would give other data is close to it and the options do not choose. */
function chooseReading(caller: string, readings: readonly Reading[], options: CsvOptions): Reading {
  const [best] = readings;
  const isRival = ({ first, role, cost }: Reading): boolean => {
    if (cost > best.cost + CLOSE || options.header === false) return false;
    if (first === best.first) return role !== best.role && options.header === undefined;
    return first.text !== best.first.text && options.skipLines === undefined;
  };
  const rival = readings.find(isRival);
  if (rival) throw undecided(caller, [best, rival]);
  return best;
}

/** The comments between a record and the one above it that is no comment. */
function commentsAbove(record: CsvRecord, all: readonly CsvRecord[], records: readonly CsvRecord[]): CsvRecord[] {
  const previousLine = records[records.indexOf(record) - 1]?.line ?? 0;
  return all.filter(({ line }) => line > previousLine && line < record.line);
}

/** The lines right below the header that belong to it. */
function findUnitsLines(below: readonly CsvRecord[], top: Top | undefined, shape: RowShape): number[] {
  const looks = new Map(top?.lines.map(({ record, look }) => [record, look]));
  const lines: number[] = [];
  for (const [i, record] of below.slice(0, -1).entries()) {
    if (looks.get(record) === "rule") continue;
    // Dashes for units also pass for missing values, and so for the first row.
    if (looks.get(record) !== "units" && (i > 0 || !isUnitsRow(record, below.slice(1), shape))) break;
    lines.push(record.line);
  }
  return lines;
}

/** The header with a cell for each column, if there is evidence of which one it lacks. */
function completeHeader(
  header: CsvRecord,
  below: readonly CsvRecord[],
  shape: RowShape,
  separator: string,
  { rowNames, names }: CsvOptions,
): CsvRecord {
  const missingCount = shape.extent - header.cells.length;
  if (missingCount <= 0) return header;
  if (names?.length === shape.extent) return { ...header, cells: [...header.cells, ...names.slice(-missingCount)] };
  const rows = below.filter(({ cells }) => cells.length === shape.width);
  const lacksFirst = missingCount === 1 && (rowNames ?? lacksRowNames(header, rows, shape, separator));
  return lacksFirst ? { ...header, cells: ["", ...header.cells] } : header;
}

/** Finds the header and the shape of the rows. */
export function findHead(
  caller: string,
  sample: Sample,
  dialect: Dialect,
  style: NumberStyle,
  options: CsvOptions,
): Head {
  const { separator } = dialect;
  const all = sample.records(dialect);
  const uncommented = all.filter((record) => !isComment(record, sample.comments));
  const shape = new RowShape(uncommented, style);
  const records = uncommented.filter((record) => !isComment(record, sample.comments, shape.width));
  if (records.length === 0) throw new ParseError(`${caller}: the input has neither a header nor a row`);

  const top = divideSample(records, shape, separator);
  const comments = top ? commentsAbove(top.rows[0], all, records) : [];
  const readings = top && listReadings({ ...top, shape, separator, comments, options });
  let { first, role } = readings ? chooseReading(caller, readings, options) : readTextTable(records, shape);
  if (options.skipLines !== undefined && first.line > records[0].line) {
    first = records[0];
    role = shape.matches(first) ? "row" : "header";
  }

  const below = records.filter(({ line }) => line > first.line);
  const hasHeader: boolean = options.header ?? role !== "row";
  if (!hasHeader) {
    return { shape, firstLine: role === "commented header" ? below[0].line : first.line, unitsLines: [] };
  }
  const header = completeHeader(first, below, shape, separator, options);
  const found = options.unitsRow === false || role === "commented header" ? [] : findUnitsLines(below, top, shape);
  const unitsLines = options.unitsRow && below.length > 0 ? [below[0].line, ...found] : found;
  return { shape, firstLine: first.line, header, unitsLines };
}
