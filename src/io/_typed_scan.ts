import { describe, messageOf, ParseError } from "../core/mod.ts";
import type { ByteSource } from "../file_access/mod.ts";
import { typedBatches } from "./_formats.ts";
import { noteKind } from "./csv/_opening.ts";
import type { Batch, ColumnKinds, Part } from "./csv/scan.ts";
import { columnsOf, type Table, withTextColumns } from "./table.ts";
import type { TableFormat, TableOptions } from "./table_options.ts";

/** Holds a batch to what earlier ones showed of its columns. */
function agreeOnKinds(caller: string, table: Table, kinds: ColumnKinds): Table {
  for (const [name, column] of columnsOf(table)!) {
    noteKind(kinds, name, column);
    if (kinds.get(name) !== "number" || column.isNumeric) continue;
    try {
      column.numbers(caller, name);
    } catch (cause) {
      const remedy = `earlier rows hold numbers, so pass textColumns: [${describe(name)}] if it is text`;
      throw new ParseError(`${messageOf(cause)}; ${remedy}`, { cause });
    }
  }
  return withTextColumns(caller, table, table.numericColumns.filter((name) => kinds.get(name) === "text"));
}

/** One part's way through a workbook, a Parquet file or JSON. */
export function typedScan(
  caller: string,
  format: Exclude<TableFormat, "csv">,
  options: TableOptions,
  part: Part,
): { batches(source: ByteSource, kinds: ColumnKinds): AsyncIterable<Batch> } {
  return {
    batches: (source, kinds) =>
      typedBatches(caller, source, format, options, part, (table) => agreeOnKinds(caller, table, kinds)),
  };
}
