/**
 * Tables, and data files: CSV, Excel, Parquet, JSON, Matrix Market, NumPy's arrays and METIS graphs, gzipped or not. The
 * synchronous `parseX` and `formatX` beside a `readX` or `writeX` need no file system.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { parseCsv } from "@sauro/sci/io";
 * const table = parseCsv("species,mass,wing\nAdelie,3750,181\nAdelie,NA,NA\nGentoo,4500,211\n").dropMissing();
 * assert.deepEqual(table.toMatrix(table.numericColumns).toArray(), [[3750, 181], [4500, 211]]);
 * ```
 *
 * @module
 */
export type { FileContents } from "./_decoding.ts";
export type { CsvOptions } from "./csv/options.ts";
export { parseCsv, readCsv } from "./csv/reader.ts";
export type { CsvReport, CsvTable, SkippedLines } from "./csv/report.ts";
export { type CsvWriteOptions, formatCsv, writeCsv } from "./csv/writer.ts";
export { parseMatrixMarket, readMatrixMarket } from "./matrix_market/dense_reader.ts";
export { parseSparseMatrixMarket, readSparseMatrixMarket } from "./matrix_market/sparse_reader.ts";
export { formatMatrixMarket, type MatrixMarketOptions, writeMatrixMarket } from "./matrix_market/writer.ts";
export { type MetisGraph, parseMetisGraph, readMetisGraph } from "./metis_graph.ts";
export { formatNpy, type NpyArray, type NpyContents, parseNpy, readNpy, writeNpy } from "./npy.ts";
export { readNpz } from "./npz.ts";
export { readTable } from "./read_table.ts";
export { type ScanOptions, type ScanProgress, scanTable } from "./scan_table.ts";
export { type ColumnCells, Table } from "./table.ts";
export type { Aggregate } from "./table/aggregates.ts";
export type { DateOptions } from "./table/dates.ts";
export type { SortOptions } from "./table/ordering.ts";
export type { TableRecord } from "./table/records.ts";
export type { TableFormat, TableOptions } from "./table_options.ts";
