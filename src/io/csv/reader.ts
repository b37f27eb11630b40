import { ParseError } from "../../core/mod.ts";
import { type ByteLimit, type ByteSource, readBytes } from "../../file_access/mod.ts";
import { asBytes, type FileContents } from "../_decoding.ts";
import { encodeText, Transcoder } from "./_transcoder.ts";
import { readWholeTable } from "./_whole_table.ts";
import { checkCsvOptions, type CsvOptions } from "./options.ts";
import type { CsvTable } from "./report.ts";

const SIZE_LIMIT: ByteLimit = { bytes: 2 ** 29, remedy: "use scanTable to go through it in batches" };

function parseBytes(caller: string, stored: Uint8Array, options: CsvOptions): CsvTable {
  const transcoder = new Transcoder(caller, stored, options.encoding);
  const bytes = transcoder.convertFile(stored);
  return readWholeTable(caller, { bytes, encoding: transcoder.encoding }, options);
}

/**
 * Parses CSV as people and programs really write it. The encoding, separator, decimal mark, header, titles, footers and
 * missing values are detected; `report` says what was found, and each option overrides one guess.
 *
 * @throws {ParseError} naming the line and the option that settles it, if a row does not fit or the layout is ambiguous.
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { parseCsv } from "@sauro/sci/io";
 * const table = parseCsv("Rainfall in 2024\ncity;mm\nOslo;763,5\nLima;n/a\n");
 * assert.deepEqual([...table.numbers("mm")], [763.5, NaN]);
 * assert.deepEqual(table.report.skipped, [{ line: 1, count: 1, reason: "title", text: "Rainfall in 2024" }]);
 * ```
 */
export function parseCsv(source: FileContents, options: CsvOptions = {}): CsvTable {
  const caller = "parseCsv";
  checkCsvOptions(caller, options);
  if (typeof source === "string") return readWholeTable(caller, { bytes: encodeText(caller, source) }, options);
  const bytes = asBytes(caller, source, "a string or bytes");
  if (bytes.length > SIZE_LIMIT.bytes) {
    throw new ParseError(
      `${caller}: the input is longer than the limit of ${SIZE_LIMIT.bytes} bytes; ${SIZE_LIMIT.remedy}`,
    );
  }
  // A table goes back to its bytes for the text of its numbers, so that it needs a copy which nobody can change.
  return parseBytes(caller, new Uint8Array(bytes), options);
}

/** Reads all of a source that is already open as CSV. */
export async function readCsvSource(caller: string, source: ByteSource, options: CsvOptions): Promise<CsvTable> {
  checkCsvOptions(caller, options);
  return parseBytes(caller, await source.readAll(SIZE_LIMIT), options);
}

/** Reads a CSV file of up to 512 MiB, which may be compressed with gzip; see {@linkcode parseCsv}. */
export async function readCsv(path: string | URL, options: CsvOptions = {}): Promise<CsvTable> {
  const caller = "readCsv";
  checkCsvOptions(caller, options);
  return parseBytes(caller, await readBytes(caller, path, SIZE_LIMIT), options);
}
