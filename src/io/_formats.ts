// Telling a table's format from its first bytes, and reading those that are not CSV.

import { type ByteSource, isZip, MAX_UNPACKED_BYTES } from "../file_access/mod.ts";
import { tableFromGrid } from "./csv/grid.ts";
import type { CsvTable } from "./csv/report.ts";
import type { Batch, Part } from "./csv/scan.ts";
import { jsonBatches } from "./json/_batches.ts";
import { jsonEncodingOf } from "./json/_text.ts";
import { parquetBatches } from "./parquet/_batches.ts";
import { selectAs, type Table, withTextColumns } from "./table.ts";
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

/** Of a table that follows `rowsBefore` others, every `count`-th row. */
function deal(caller: string, table: Table, rowsBefore: number, { index, count }: Part): Table {
  if (count === 1) return table;
  const rows = new Float64Array(table.rowCount).map((_, row) => row);
  // A part's own cells of a text column may all spell numbers, or be missing.
  const numeric = new Set(table.numericColumns);
  const settled = withTextColumns(caller, table, table.columns.filter((name) => !numeric.has(name)));
  return settled.selectRows(rows.filter((row) => (rowsBefore + row) % count === index));
}

async function readWorkbook(caller: string, source: ByteSource, options: TableOptions): Promise<Table> {
  const rows = await readSheet(caller, await source.readAll({ bytes: MAX_UNPACKED_BYTES }), options);
  return chooseColumns(caller, tableFromGrid(caller, rows, csvOptionsOf(options)), options);
}

/**
 * A part's rows, in at least one batch; or, without a part, all the rows in one. `settle` sees every batch before it is
 * dealt out, so that all parts judge its columns alike.
 */
export async function* typedBatches(
  caller: string,
  source: ByteSource,
  format: Exclude<TableFormat, "csv">,
  options: TableOptions,
  part?: Part,
  settle: (table: Table) => Table = (table) => table,
): AsyncGenerator<Batch> {
  const prepare = (table: Table): Table => settle(withTextColumns(caller, table, options.textColumns ?? []));
  if (format === "xlsx") {
    const table = settle(await readWorkbook(caller, source, options));
    yield { table: part ? deal(caller, table, 0, part) : table, bytes: source.totalBytes ?? source.bytesRead };
  } else if (format === "parquet") {
    for await (const { table, share } of parquetBatches(caller, source, options, part)) {
      yield { table: prepare(table), bytes: Math.floor(share * (source.totalBytes ?? source.bytesRead)) };
    }
  } else {
    let rowsBefore = 0;
    for await (const table of jsonBatches(caller, source, options, part ? JSON_BATCH_CELLS : Infinity)) {
      yield { table: part ? deal(caller, prepare(table), rowsBefore, part) : prepare(table), bytes: source.bytesRead };
      rowsBefore += table.rowCount;
    }
  }
}
