import { ArgumentError, badArgument, checkChoice, checkInteger, checkOptions, checkString } from "../core/mod.ts";
import { checkCsvOptions, CSV_OPTION_KEYS, type CsvOptions } from "./csv/options.ts";

/** A kind of file that holds a table. */
export type TableFormat = "csv" | "xlsx" | "parquet" | "json" | "jsonl";

/** How to read a table. An option that means nothing in the file's format is an error. */
export interface TableOptions extends CsvOptions {
  /** By default the file's first bytes tell; its name plays no part. */
  format?: TableFormat;
  /** The columns to read, in this order. Of a Parquet file, no others are touched. */
  columns?: readonly string[];
  /** The sheet of a workbook: its name, or its place from 0. By default the first that is visible. */
  sheet?: string | number;
}

type Key = keyof TableOptions;

/** The keys of {@linkcode TableOptions}. */
export const TABLE_OPTION_KEYS: readonly Key[] = [...CSV_OPTION_KEYS, "format", "columns", "sheet"];

const TYPED_KEYS: readonly Key[] = ["format", "columns", "textColumns", "missing", "defaultMissing"];
const TEXT_ONLY_KEYS: readonly Key[] = ["encoding", "separator", "quotes"];

const KEYS_OF_FORMAT: Readonly<Record<TableFormat, readonly Key[]>> = {
  csv: TABLE_OPTION_KEYS.filter((key) => key !== "sheet"),
  xlsx: TABLE_OPTION_KEYS.filter((key) => !TEXT_ONLY_KEYS.includes(key)),
  parquet: TYPED_KEYS,
  json: TYPED_KEYS,
  jsonl: TYPED_KEYS,
};

/** Those of the options that the CSV reader knows. */
export function csvOptionsOf(options: TableOptions): CsvOptions {
  return Object.fromEntries(CSV_OPTION_KEYS.filter((key) => key in options).map((key) => [key, options[key]]));
}

/** Validates what can be validated before the file is opened. */
export function checkTableOptions(caller: string, options: TableOptions): void {
  checkOptions(caller, options, TABLE_OPTION_KEYS);
  checkCsvOptions(caller, csvOptionsOf(options));
  const { format, columns, sheet } = options;
  if (format !== undefined) checkChoice(caller, "format", format, Object.keys(KEYS_OF_FORMAT));
  if (sheet !== undefined && typeof sheet !== "string") checkInteger(caller, "sheet, unless it is a name,", sheet);
  if (columns === undefined) return;
  if (!Array.isArray(columns) || columns.length === 0) {
    throw badArgument(caller, "columns", "an array of one or more names", columns);
  }
  for (const name of columns) checkString(caller, "each of columns", name);
  if (new Set(columns).size < columns.length) throw new ArgumentError(`${caller}: columns must all differ`);
}

/** Refuses an option that this format would ignore. */
export function checkOptionsApply(caller: string, options: TableOptions, format: TableFormat): void {
  const stray = TABLE_OPTION_KEYS.find((key) => options[key] !== undefined && !KEYS_OF_FORMAT[format].includes(key));
  if (stray) throw new ArgumentError(`${caller}: the option ${stray} does not apply, as the format is "${format}"`);
}
