import { ArgumentError, checkBoolean, checkChoice, checkOptions, checkString, describe } from "../../core/mod.ts";
import { writeAtomically } from "../../file_access/mod.ts";
import { asMatrix, type MatrixLike } from "../../matrix/mod.ts";
import { Column } from "../_column.ts";
import { joinLines } from "../_lines.ts";
import { columnsOf, type Table } from "../table.ts";
import { LineWriter, type WriteSettings } from "./_line_writer.ts";
import { checkSeparator } from "./options.ts";

/** How to write a CSV file. */
export interface CsvWriteOptions {
  /** The character between cells. Default `","`, or `";"` with a decimal comma. */
  separator?: string;
  /** The decimal mark. Default `"."`. */
  decimal?: "." | ",";
  /** Whether to write the column names. By default a `Table` has them, and a matrix does not. */
  header?: boolean;
  /** What stands for a missing number. Default `""`. */
  missing?: string;
  /** Default `"\n"`. */
  lineEnd?: "\n" | "\r\n";
  /** Whether to start with the mark by which Excel knows UTF-8. Default false. */
  byteOrderMark?: boolean;
  /** Whether to put an apostrophe before text that a spreadsheet would run, such as `=1+2`. Default true. */
  escapeFormulas?: boolean;
}

const OPTION_KEYS = [
  "separator",
  "decimal",
  "header",
  "missing",
  "lineEnd",
  "byteOrderMark",
  "escapeFormulas",
] as const;

function settle(caller: string, options: CsvWriteOptions, hasNames: boolean): WriteSettings {
  checkOptions(caller, options, OPTION_KEYS);
  const { decimal = ".", separator = decimal === "," ? ";" : ",", header = hasNames, missing = "" } = options;
  const { lineEnd = "\n", byteOrderMark = false, escapeFormulas = true } = options;
  checkChoice(caller, "decimal", decimal, [".", ","]);
  checkSeparator(caller, separator);
  checkString(caller, "missing", missing);
  checkChoice(caller, "lineEnd", lineEnd, ["\n", "\r\n"]);
  for (const [key, flag] of Object.entries({ header, byteOrderMark, escapeFormulas })) checkBoolean(caller, key, flag);
  return { separator, decimal, header, missing, lineEnd, byteOrderMark, escapeFormulas };
}

function matrixColumns(caller: string, table: MatrixLike): Map<string, Column> {
  const { rows, cols, data } = asMatrix(caller, "table", table).transpose();
  const columns = new Map<string, Column>();
  for (let j = 0; j < rows && cols > 0; j++) {
    columns.set(`column${j + 1}`, new Column({ values: data.subarray(j * cols, (j + 1) * cols) }));
  }
  return columns;
}

function* lines(caller: string, table: Table | MatrixLike, options: CsvWriteOptions): Generator<string> {
  const settings = settle(caller, options, columnsOf(table) !== undefined);
  const columns = columnsOf(table) ?? matrixColumns(caller, table as MatrixLike);
  if (columns.size === 0) throw new ArgumentError(`${caller}: table has no columns, or is a matrix without elements`);
  let start = settings.byteOrderMark ? "\uFEFF" : "";
  const end = settings.lineEnd === "\n" ? "" : "\r";
  for (const line of new LineWriter(columns, settings).lines()) {
    if (line.includes("\0")) throw new ArgumentError(`${caller}: text cannot hold a zero character: ${describe(line)}`);
    yield start + line + end;
    start = "";
  }
}

/**
 * The text of a CSV file, which `parseCsv` reads back as the same names, text and numbers. Text that a spreadsheet would
 * run as a formula gets a leading apostrophe, which `parseCsv` takes off again.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { formatCsv, Table } from "@sauro/sci/io";
 * const table = new Table({ note: ["a, b", "=1+2"], x: [0.5, -2] });
 * assert.equal(formatCsv(table), `note,x\n"a, b",0.5\n'=1+2,-2\n`);
 * ```
 */
export function formatCsv(table: Table | MatrixLike, options: CsvWriteOptions = {}): string {
  return joinLines("formatCsv", lines("formatCsv", table, options));
}

/** Writes a CSV file in UTF-8; see {@linkcode formatCsv}. */
export async function writeCsv(
  path: string | URL,
  table: Table | MatrixLike,
  options: CsvWriteOptions = {},
): Promise<void> {
  await writeAtomically("writeCsv", path, joinLines("writeCsv", lines("writeCsv", table, options)));
}
