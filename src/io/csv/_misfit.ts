import { describe, ParseError } from "../../core/mod.ts";
import type { Layout } from "./_layout.ts";
import type { CsvRecord } from "./_records.ts";

function adviceOnExtraCells({ cells, text }: CsvRecord, { width, header, dialect }: Layout): string {
  const grouped = dialect.separator === "," ? /(?<![^,])-?\d{1,3}(?:,\d{3})+(?![^,.\r\n])/.exec(text) : null;
  const quoting = grouped
    ? `quote ${describe(grouped[0])} if its comma separates thousands`
    : `quote any cell that holds ${dialect.separator === "," ? "a comma" : "the separator"}`;
  const naming = header && cells.length === width + 1
    ? "; pass names for all the columns, or rowNames: true if it is the first that has no name;"
    : ",";
  return `Column ${width + 1} would be ${describe(cells[width])}: ${quoting}${naming} or pass`;
}

/** The error for a row with too many cells or too few. */
export function misfitError(record: CsvRecord, layout: Layout): ParseError {
  const { caller, header, firstLine, width } = layout;
  const count = record.cells.length;
  const model = `the ${header ? "header" : "table that starts"} on line ${firstLine}`;
  const advice = count > width
    ? adviceOnExtraCells(record, layout)
    : `Column ${count + 1} is absent: pass padRows: true to read it as missing, or`;
  return new ParseError(
    `${caller}: line ${record.line} has ${count} cell(s), but ${model} has ${width}. ` +
      `${advice} separator, skipLines or skipFooter if the table was misjudged`,
  );
}

/** The error for a quote that does not enclose a cell. */
export function quoteError(caller: string, line: number, text: string): ParseError {
  return new ParseError(
    `${caller}: line ${line} has a quote that is never closed, or that closes inside a cell: ` +
      `${describe(text.trimEnd())}; pass quotes: false if quotes are ordinary characters here`,
  );
}
