import { ByteSource } from "../file_access/mod.ts";
import { chooseColumns, detectFormat, typedBatches } from "./_formats.ts";
import { readCsvSource } from "./csv/reader.ts";
import type { CsvReport } from "./csv/report.ts";
import type { Table } from "./table.ts";
import { checkTableOptions, csvOptionsOf, type TableOptions } from "./table_options.ts";

/**
 * Reads a table from a file or a stream: CSV, an Excel workbook (.xlsx), Parquet, an array of JSON records or JSON Lines,
 * each of which may be gzipped. The contents tell which. For CSV and workbooks, `report` says what was detected and what
 * was left out.
 *
 * @throws {ParseError} naming the place and the remedy, if the input is malformed, ambiguous, or too large to hold.
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { readTable } from "@sauro/sci/io";
 * const response = new Response('{"city": "Oslo", "rain": 763}\n{"city": "Lima"}\n');
 * const table = await readTable(response.body!);
 * assert.deepEqual([...table.numbers("rain")], [763, NaN]);
 * ```
 */
export async function readTable(
  path: string | URL | ReadableStream<Uint8Array>,
  options: TableOptions = {},
): Promise<Table & { readonly report?: CsvReport }> {
  const caller = "readTable";
  checkTableOptions(caller, options);
  const source = await ByteSource.open(caller, path);
  try {
    const format = await detectFormat(caller, source, options);
    if (format === "csv") {
      return chooseColumns(caller, await readCsvSource(caller, source, csvOptionsOf(options)), options);
    }
    const { value: batch } = await typedBatches(caller, source, format, options).next();
    return batch.table;
  } finally {
    await source.close();
  }
}
