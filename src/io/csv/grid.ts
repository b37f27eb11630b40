import { readWholeTable } from "./_whole_table.ts";
import type { CsvOptions } from "./options.ts";
import type { CsvTable } from "./report.ts";

// No cell of a sheet holds this, so that nothing has to be quoted for holding the separator.
const SEPARATOR = "\x1e";

function spell(cell: string): string {
  const needsQuotes = /^\s*"|[\r\n]/.test(cell) || cell.includes(SEPARATOR);
  return needsQuotes ? `"${cell.replaceAll('"', '""')}"` : cell;
}

/**
 * Finds the table in the cells of a sheet, as in a CSV file: its title, header, units and footer. Row i counts as line
 * i + 1, and numbers are spelt with the mark of the option `decimal`, or else a point.
 */
export function tableFromGrid(caller: string, rows: readonly (readonly string[])[], options: CsvOptions): CsvTable {
  const width = rows.reduce((most, row) => Math.max(most, row.length), 1);
  const lines = rows.map((row) => row.map(spell).join(SEPARATOR) + SEPARATOR.repeat(width - Math.max(1, row.length)));
  const bytes = new TextEncoder().encode(lines.join("\n"));
  const settled: CsvOptions = { escapeFormulas: false, ...options, separator: SEPARATOR, quotes: true };
  return readWholeTable(caller, { bytes, isGrid: true }, settled);
}
