import type { Column } from "../_column.ts";
import { tableOf } from "../table.ts";
import { ColumnBuilder } from "./_column_builder.ts";
import { detectLayout } from "./_layout.ts";
import { lengthOfContent, startOfFooter, takeLines } from "./_margins.ts";
import { RowReader } from "./_row_reader.ts";
import { judgeSchema } from "./_schema.ts";
import { nameSeparator } from "./_separator.ts";
import type { CsvOptions } from "./options.ts";
import type { CsvReport, CsvTable } from "./report.ts";

/** The text of a table as UTF-8, and where it came from. */
export interface TableText {
  bytes: Uint8Array;
  encoding?: string;
  isGrid?: boolean;
}

/** Reads a whole text as one batch, so that every row has a say in how the numbers are written. */
export function readWholeTable(caller: string, { bytes, encoding, isGrid }: TableText, options: CsvOptions): CsvTable {
  const body = bytes.subarray(0, startOfFooter(bytes, options.skipFooter ?? 0));
  const layout = detectLayout(caller, body, options, isGrid);
  const reader = new RowReader(layout);
  const rows = reader.read(body, true);
  const footer = takeLines(bytes.subarray(body.length, lengthOfContent(bytes)), Infinity).lines;
  footer.forEach((text, k) => reader.filter.skip({ line: reader.line + k, text: text.trimEnd() }, "footer"));

  const { schema, needs } = judgeSchema(rows, layout);
  const builder = new ColumnBuilder(rows, layout, schema, needs);
  const columns = schema.names.flatMap((name, column): [string, Column][] => {
    if (name === undefined) return [];
    return [[name, options.textColumns?.includes(name) ? builder.text(column) : builder.build(column)]];
  });
  const report: CsvReport = {
    encoding,
    separator: nameSeparator(layout.dialect.separator, body),
    decimal: schema.marks.usual,
    thousands: builder.thousands,
    missing: [...builder.missing].filter((mark) => mark !== ""),
    headerLine: layout.header?.line,
    skipped: reader.filter.skipped.sort((a, b) => a.line - b.line),
    emptyColumns: [...schema.names.keys()].filter((column) => schema.names[column] === undefined),
  };
  return Object.assign(tableOf(columns), { report });
}
