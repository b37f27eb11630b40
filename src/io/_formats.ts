// Telling a table's format from its first bytes, and reading those that are not CSV.

import { type ByteSource, isZip, MAX_UNPACKED_BYTES } from "../file_access/mod.ts";
import { tableFromGrid } from "./_csv_bridge.ts";
import type { CsvTable } from "./csv/report.ts";
import { jsonBatches, jsonEncodingOf } from "./json/_batches.ts";
import { parquetBatches } from "./parquet/_batches.ts";
import { selectAs, type Table } from "./table.ts";
import { checkOptionsApply, csvOptionsOf, type TableFormat, type TableOptions } from "./table_options.ts";
import { readSheet } from "./xlsx/_sheet.ts";

const SNIFFED_BYTES = 4096;
const JSON_BATCH_CELLS = 2 ** 17;

// Each asks for more than its first sign, because a CSV file may start with "[Header]" or with a column named PAR1.
const JSON_START = /^\s*(?:\{\s*["}]|\[\s*[{[\]]|\[\s*(?:-?[\d.]+|"[^"\n]*")\s*,)/;
// JSON below these is refused as malformed JSON, where as CSV it would be misread.
const FENCES_AND_COMMENTS = /^(?:\s*(?:```|\/\/|#).*\r?\n)+/;
const PARQUET_START = /^PAR1[^]{0,32}?[^\t\n\r -\uffff]/;

/** The format of a source that nothing has been taken from. The options must suit it. */
export async function detectFormat(caller: string, source: ByteSource, options: TableOptions): Promise<TableFormat> {
  const format = options.format ?? formatOf(await source.peek(SNIFFED_BYTES));
  checkOptionsApply(caller, options, format);
  return format;
}

function formatOf(start: Uint8Array): TableFormat {
  if (isZip(start)) return "xlsx";
  const text = new TextDecoder(jsonEncodingOf(start)).decode(start);
  if (PARQUET_START.test(text)) return "parquet";
  return JSON_START.test(text.replace(FENCES_AND_COMMENTS, "")) ? "json" : "csv";
}

/** The columns that the options ask for, with the report on the whole file. */
export function chooseColumns(caller: string, table: CsvTable, { columns }: TableOptions): CsvTable {
  return columns ? Object.assign(selectAs(caller, table, columns), { report: table.report }) : table;
}

/** The rows of a source, in at least one table; with `isWhole`, in only one. A sheet is never cut. */
export async function* typedBatches(
  caller: string,
  source: ByteSource,
  format: Exclude<TableFormat, "csv">,
  options: TableOptions,
  isWhole: boolean,
): AsyncGenerator<Table> {
  if (format === "parquet") yield* parquetBatches(caller, source, options, isWhole);
  else if (format === "xlsx") {
    const rows = await readSheet(caller, await source.readAll({ bytes: MAX_UNPACKED_BYTES }), options.sheet);
    yield chooseColumns(caller, tableFromGrid(caller, rows, csvOptionsOf(options)), options);
  } else yield* jsonBatches(caller, source, options, isWhole ? Infinity : JSON_BATCH_CELLS);
}
