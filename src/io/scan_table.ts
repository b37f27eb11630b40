import { badArgument, checkFunction, checkInteger, checkOptions } from "../core/mod.ts";
import { type ScanOrigin, TableScan } from "./_table_scan.ts";
import type { Table } from "./table.ts";
import { checkTableOptions, TABLE_OPTION_KEYS, type TableOptions } from "./table_options.ts";

/** How far a scan has come. */
export interface ScanProgress {
  /** The rows so far, those of the batch at hand included. */
  rows: number;
  /** How much of `totalBytes` is done. A part counts as if its share of a file were the whole. */
  bytes: number;
  /** The length of the files as they are stored; undefined for a stream or a pipe. */
  totalBytes: number | undefined;
}

/** How to scan a table. */
export interface ScanOptions extends TableOptions {
  /**
   * Gives only share `index`, counted from 0, of `count`. The shares have the same columns, and between them each row once,
   * but need not be runs of neighbouring rows.
   */
  part?: { index: number; count: number };
  /** Ends the scan, which then throws the signal's reason. */
  signal?: AbortSignal;
  /** Called before each batch is handed over. */
  onProgress?: (progress: ScanProgress) => void;
}

const CALLER = "scanTable";

function listOrigins(source: unknown): ScanOrigin[] {
  if (source instanceof ReadableStream) return [source];
  const paths: unknown[] = Array.isArray(source) ? [...source] : [source];
  const isPath = (path: unknown): path is string | URL => typeof path === "string" || path instanceof URL;
  if (paths.length > 0 && paths.every(isPath)) return paths;
  throw badArgument(CALLER, "source", "a path, a list of paths or a ReadableStream", source);
}

function checkPart(part: { index: number; count: number }): void {
  if (typeof part !== "object" || part === null) throw badArgument(CALLER, "part", "{ index, count }", part);
  checkInteger(CALLER, "part.count", part.count, 1);
  checkInteger(CALLER, "part.index", part.index, 0, part.count - 1);
}

async function* passOver(scan: TableScan, { signal, onProgress }: ScanOptions): AsyncGenerator<Table> {
  let rows = 0;
  try {
    signal?.throwIfAborted();
    for await (const { table, bytes, totalBytes } of scan.batches(signal)) {
      signal?.throwIfAborted();
      rows += table.rowCount;
      onProgress?.({ rows, bytes, totalBytes });
      yield table;
      signal?.throwIfAborted();
    }
  } catch (error) {
    throw signal?.aborted ? signal.reason : error;
  }
}

/**
 * The rows of a file of any size, in batches, in memory that does not grow with it. The source is a path, a list of paths
 * with the same columns, or a stream, in any format of {@linkcode readTable}. A workbook is held whole, and so is Parquet
 * unless it is a plain file.
 *
 * The layout of a CSV file is judged from its first mebibyte, so that all batches agree on the names, on which columns hold
 * numbers and on how those are written. There is at least one batch. Unless the source is a stream, the result can be
 * looped over again, and then starts at once.
 *
 * @throws {ParseError} naming the line, if a later cell contradicts the layout.
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { scanTable } from "@sauro/sci/io";
 * let total = 0;
 * for await (const batch of scanTable(new Blob(["city;rain\nOslo;763,5\nPune;722\n"]).stream())) {
 *   total += batch.numbers("rain").reduce((sum, rain) => sum + rain, 0);
 * }
 * assert.equal(total, 1485.5);
 * ```
 */
export function scanTable(
  source: string | URL | ReadableStream<Uint8Array> | readonly (string | URL)[],
  options: ScanOptions = {},
): AsyncIterable<Table> {
  const origins = listOrigins(source);
  checkOptions(CALLER, options, [...TABLE_OPTION_KEYS, "part", "signal", "onProgress"]);
  const { part = { index: 0, count: 1 }, signal, onProgress, ...reading } = options;
  checkTableOptions(CALLER, reading);
  checkPart(part);
  if (onProgress !== undefined) checkFunction(CALLER, "onProgress", onProgress);
  if (signal !== undefined && !(signal instanceof AbortSignal)) {
    throw badArgument(CALLER, "signal", "an AbortSignal", signal);
  }
  const scan = new TableScan(CALLER, origins, reading, { index: part.index, count: part.count });
  return { [Symbol.asyncIterator]: () => passOver(scan, { signal, onProgress }) };
}
