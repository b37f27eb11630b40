import type { FileMetaData, ParquetScan, SchemaTree } from "hyparquet";
import { ArgumentError, describe, MAX_ITEMS, messageOf, ParseError, SauroError } from "../../core/mod.ts";
import { type ByteSource, MAX_UNPACKED_BYTES } from "../../file_access/mod.ts";
import type { Column } from "../_column.ts";
import { NumberStyle } from "../_number_style.ts";
import type { Part } from "../csv/scan.ts";
import { type Table, tableOf } from "../table.ts";
import { ColumnBuilder } from "../table/_column_builder.ts";
import { MAX_GATHERED_CELLS } from "../table/records.ts";
import type { TableOptions } from "../table_options.ts";
import { loadCompressors, randomAccess } from "./_bytes.ts";
import { addOlderAnnotation, cellMakerFor, holdsNumbers, parsersFor, zoneOf } from "./_types.ts";

/** The most cells that are decoded at once. Each further range of a row group reads its bytes again, so this is large. */
const RANGE_CELLS = 2 ** 22;

/** Rows within one row group. */
interface RowRange {
  rowStart: number;
  rowEnd: number;
}

function chooseFields(
  caller: string,
  fields: readonly SchemaTree[],
  names: readonly string[] | undefined,
): SchemaTree[] {
  const byName = new Map(fields.map((field) => [field.element.name, field]));
  if (byName.size < fields.length) throw new ParseError(`${caller}: two columns of the Parquet file have one name`);
  return (names ?? [...byName.keys()]).map((name) => {
    const field = byName.get(name);
    if (field) return field;
    const known = [...byName.keys()].map(describe).join(", ");
    throw new ArgumentError(`${caller}: there is no column ${describe(name)}; the columns are ${known}`);
  });
}

/** The chosen columns of a Parquet file. */
class ParquetColumns {
  readonly #caller: string;
  readonly #metadata: FileMetaData;
  readonly #fields: readonly SchemaTree[];
  readonly #scans: Readonly<Record<string, ParquetScan>>;
  readonly #style: NumberStyle;

  private constructor(caller: string, fields: SchemaTree[], scans: Record<string, ParquetScan>, style: NumberStyle) {
    this.#caller = caller;
    this.#metadata = scans.Z.metadata;
    this.#fields = fields;
    this.#scans = scans;
    this.#style = style;
  }

  static async open(caller: string, source: ByteSource, options: TableOptions): Promise<ParquetColumns> {
    const { parquetMetadataAsync, parquetScan, parquetSchema } = await import("hyparquet");
    const compressors = await loadCompressors();
    try {
      const file = await randomAccess(source);
      const metadata = await parquetMetadataAsync(file);
      metadata.schema.forEach(addOlderAnnotation);
      const fields = chooseFields(caller, parquetSchema(metadata).children, options.columns);
      const scanFor = (zone: string): Promise<ParquetScan> =>
        parquetScan({ file, metadata, compressors, parsers: parsersFor(zone) });
      // A missing value is stored as such, so that text like "NA" is only text.
      const style = new NumberStyle({ missing: options.missing, defaultMissing: options.defaultMissing ?? false });
      return new ParquetColumns(caller, fields, { "Z": await scanFor("Z"), "": await scanFor("") }, style);
    } catch (cause) {
      if (cause instanceof SauroError) throw cause;
      throw new ParseError(`${caller}: the Parquet file is damaged or cut short: ${messageOf(cause)}`, { cause });
    }
  }

  /** Refuses what is too large: each column of each row group, and the whole if it is to be one table. */
  checkSize(isWhole: boolean): void {
    const names = new Set(this.#fields.map(({ element }) => element.name));
    const sizes = this.#metadata.row_groups.flatMap(({ columns }) => columns)
      .filter(({ meta_data: chunk }) => chunk && names.has(chunk.path_in_schema[0]))
      .map(({ meta_data: chunk }) => Number(chunk!.total_uncompressed_size));
    if (sizes.some((size) => size > MAX_UNPACKED_BYTES)) {
      const limit = `the limit of ${MAX_UNPACKED_BYTES} bytes`;
      throw new ParseError(`${this.#caller}: a column of one row group unpacks past ${limit}; write smaller groups`);
    }
    const rows = this.rowCount;
    const bytes = sizes.reduce((sum, size) => sum + size, 0);
    const fits = rows <= MAX_ITEMS && rows * names.size <= MAX_GATHERED_CELLS && bytes <= 16 * MAX_GATHERED_CELLS;
    if (fits || !isWhole) return;
    throw new ParseError(
      `${this.#caller}: ${rows} rows of ${names.size} columns, in ${bytes} bytes, are over the limit of ${MAX_ITEMS} rows, ` +
        `${MAX_GATHERED_CELLS} cells and ${16 * MAX_GATHERED_CELLS} bytes; use scanTable, or the option columns`,
    );
  }

  get rowCount(): number {
    return this.#scans.Z.ranges.at(-1)?.rowEnd ?? 0;
  }

  /** The rows from `start` up to `end`, in ranges that are small enough to decode. */
  *ranges(start: number, end: number): Generator<RowRange> {
    const length = Math.ceil(RANGE_CELLS / Math.max(4, this.#fields.length));
    for (const group of this.#scans.Z.ranges) {
      const groupEnd = Math.min(end, group.rowEnd);
      for (let rowStart = Math.max(start, group.rowStart); rowStart < groupEnd; rowStart += length) {
        yield { rowStart, rowEnd: Math.min(rowStart + length, groupEnd) };
      }
    }
  }

  async #readColumn(field: SchemaTree, ranges: readonly RowRange[]): Promise<Column> {
    const column = field.element.name;
    const rowCount = ranges.reduce((sum, { rowStart, rowEnd }) => sum + rowEnd - rowStart, 0);
    const isText = !holdsNumbers(field);
    const builder = new ColumnBuilder(this.#caller, isText ? 0 : rowCount);
    if (isText) builder.turnToText();
    const cellOf = cellMakerFor(field);
    try {
      for (const range of ranges) {
        const values = await this.#scans[zoneOf(field)].readColumn({ column, ...range });
        for (let i = 0; i < values.length; i++) builder.push(cellOf(values[i]));
      }
      if (builder.length !== rowCount) throw new RangeError(`it has ${builder.length} of its ${rowCount} rows`);
    } catch (cause) {
      if (cause instanceof SauroError) throw cause;
      throw new ParseError(
        `${this.#caller}: column ${describe(column)} is damaged, or holds neither numbers nor text ` +
          `(${messageOf(cause)}); the option columns can leave it out`,
        { cause },
      );
    }
    return builder.build({ style: this.#style, isText });
  }

  /** The table of these rows. */
  async read(ranges: readonly RowRange[]): Promise<Table> {
    const columns: [string, Column][] = [];
    for (const [j, field] of this.#fields.entries()) {
      columns.push([field.element.name || `column${j + 1}`, await this.#readColumn(field, ranges)]);
    }
    return tableOf(columns);
  }
}

/** A part's rows in at least one table, each with the share of them that is done; or, without a part, all in one. */
export async function* parquetBatches(
  caller: string,
  source: ByteSource,
  options: TableOptions,
  part: Part | undefined,
): AsyncGenerator<{ table: Table; share: number }> {
  const file = await ParquetColumns.open(caller, source, options);
  file.checkSize(part === undefined);
  const { index, count } = part ?? { index: 0, count: 1 };
  const start = Math.floor(file.rowCount * index / count);
  const end = Math.floor(file.rowCount * (index + 1) / count);
  if (!part || start === end) {
    yield { table: await file.read([...file.ranges(start, end)]), share: 1 };
    return;
  }
  for (const range of file.ranges(start, end)) {
    yield { table: await file.read([range]), share: (range.rowEnd - start) / (end - start) };
  }
}
