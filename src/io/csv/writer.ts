import { ArgumentError, checkBoolean, checkChoice, checkOptions, checkString, describe } from "../../core/mod.ts";
import { writeAtomically } from "../../file_access/mod.ts";
import { asMatrix, type MatrixLike } from "../../matrix/mod.ts";
import { Column } from "../_column.ts";
import { joinLines } from "../_lines.ts";
import { AMBIGUOUS, NumberStyle } from "../_number_style.ts";
import { formatNumber, parseNumber } from "../_number_text.ts";
import { columnsOf, type Table } from "../table.ts";
import { escapeFormula, isRule, isTotalLabel, kindOf, looksLikeUnits } from "./_cells.ts";
import { filledCount } from "./_records.ts";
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

type Settings = Required<CsvWriteOptions>;

function settle(caller: string, options: CsvWriteOptions, hasNames: boolean): Settings {
  checkOptions(caller, options, [
    "separator",
    "decimal",
    "header",
    "missing",
    "lineEnd",
    "byteOrderMark",
    "escapeFormulas",
  ]);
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
  const { rows, cols, data } = asMatrix(caller, "table", table).transpose(), columns = new Map<string, Column>();
  for (let j = 0; j < rows && cols > 0; j++) {
    columns.set(`column${j + 1}`, new Column({ values: data.subarray(j * cols, (j + 1) * cols) }));
  }
  return columns;
}

/** Whether a reader could take the mark in 1.234 for a thousands separator, in a file of these columns. */
function invitesThousands(columns: readonly Column[], { decimal, separator }: Settings, style: NumberStyle): boolean {
  return decimal === "," || separator === ";" ||
    columns.some((column) =>
      !column.givenValues && style.parseAll(column.cells, ",") && !style.parseAll(column.cells, ".")
    );
}

/** The function that gives the unquoted text of a column's cell in any row. */
function speller(column: Column, settings: Settings, style: NumberStyle, addsZero: boolean): (row: number) => string {
  const { decimal, missing, escapeFormulas } = settings, values = column.givenValues;
  const text = (row: number): string => escapeFormulas ? escapeFormula(column.cells[row]) : column.cells[row];
  if (!values) return text;
  // A column of nothing but "None" was read as missing numbers, and may well be words.
  if (column.hasText && values.every(Number.isNaN) && column.cells.every((cell) => style.isMissingNumber(cell))) {
    return text;
  }
  return (row) => {
    if (Number.isNaN(values[row])) return missing;
    // A plain spelling that it was read with, such as 007 or an identifier of 20 digits, says more than the number.
    const keepsSpelling = column.hasText && Object.is(parseNumber(column.cells[row]), values[row]);
    let cell = keepsSpelling ? column.cells[row] : formatNumber(values[row]);
    if (addsZero && AMBIGUOUS.test(cell)) cell += "0";
    return decimal === "." ? cell : cell.replace(".", ",");
  };
}

function* lines(caller: string, table: Table | MatrixLike, options: CsvWriteOptions): Generator<string> {
  const settings = settle(caller, options, columnsOf(table) !== undefined), style = new NumberStyle();
  const columns = [...columnsOf(table) ?? matrixColumns(caller, table as MatrixLike)];
  if (columns.length === 0) throw new ArgumentError(`${caller}: table has no columns, or is a matrix without elements`);
  const { separator, decimal, header, lineEnd, escapeFormulas } = settings, last = columns.length - 1;
  const isText = columns.map(([, column]) => !column.givenValues), hasText = isText.includes(true);
  // Every separator that a reader might try is quoted, and so are spaces where they could be taken for one.
  const special = last === 0 || separator === " " ? /[\s",;|]|^#|^$/ : /[\t\r\n",;|]|^[\s#]|\s$/;
  const needsQuotes = (cell: string): boolean => special.test(cell) || cell.includes(separator);
  const quote = (cell: string): string => `"${cell.replaceAll('"', '""')}"`;
  let start = settings.byteOrderMark ? "\uFEFF" : "";
  const line = (cells: readonly string[], isQuoted: (cell: string, j: number) => boolean): string => {
    const text = start + cells.map((cell, j) => isQuoted(cell, j) ? quote(cell) : cell).join(separator);
    if (text.includes("\0")) throw new ArgumentError(`${caller}: text cannot hold a zero character: ${describe(text)}`);
    start = "";
    return lineEnd === "\n" ? text : `${text}\r`;
  };

  const names = columns.map(([name]) => escapeFormulas ? escapeFormula(name) : name);
  // Quotes tell the reader that a row of numbers or dates is a header.
  const looksLikeRow = names.some((name) => kindOf(name, style) !== "text");
  if (header) {
    yield line(names, (name) => looksLikeRow || needsQuotes(name) || (separator === "\t" && / .*\d|\d.* /.test(name)));
  }
  const addsZero = invitesThousands(columns.map(([, column]) => column), settings, style);
  const spellers = columns.map(([, column]) => speller(column, settings, style, addsZero));
  for (let row = 0; row < columns[0][1].length; row++) {
    const cells = spellers.map((spell) => spell(row)), label = cells.find((cell) => cell !== "") ?? "";
    // Quotes round its last cell tell the reader that a row is no empty line, note, total, header or row of units.
    const isDoubtful = label === "" || label === "-" || hasText && (
          isTotalLabel(label) || /:( |$)/.test(label) || isRule(cells) || cells[0] === names[0] ||
          (row === 0 && cells.some((cell) => looksLikeUnits([cell]))) ||
          (filledCount(cells) === 1 && !style.isNumber(label) && (last > 0 || /^end$|^```|:/i.test(label)))
        );
    yield line(cells, (cell, j) => {
      if (isDoubtful && j === last) return true;
      return needsQuotes(cell) && (isText[j] || decimal === separator || last === 0 || !style.isNumber(cell));
    });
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
