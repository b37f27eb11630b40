// The ways into the CSV reader that the readers of other formats need.

import { type ByteSource, TEXT_LIMIT } from "../file_access/mod.ts";
import type { CsvOptions } from "./csv/options.ts";
import { parseCsv } from "./csv/reader.ts";
import type { CsvTable } from "./csv/report.ts";

export const CSV_OPTION_KEYS: readonly (keyof CsvOptions)[] = [
  ...["encoding", "separator", "decimal", "thousands", "header", "names", "unitsRow", "skipLines"] as const,
  ...["skipFooter", "comment", "missing", "defaultMissing", "ignoreSymbols", "accounting"] as const,
  ...["keepEmptyRows", "padRows", "quotes", "escapeFormulas"] as const,
];

export async function readCsvSource(_caller: string, source: ByteSource, options: CsvOptions): Promise<CsvTable> {
  return parseCsv(await source.readAll(TEXT_LIMIT), options);
}

export function tableFromGrid(_caller: string, rows: readonly (readonly string[])[], options: CsvOptions): CsvTable {
  const width = rows.reduce((most, row) => Math.max(most, row.length), 1);
  const spell = (cell: string = ""): string => /[",\r\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
  const lines = rows.map((row) => Array.from({ length: width }, (_, j) => spell(row[j])).join(","));
  return parseCsv(lines.join("\n"), { escapeFormulas: false, ...options, separator: ",", decimal: "." });
}
