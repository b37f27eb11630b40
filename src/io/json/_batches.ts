import { ArgumentError, describe, MAX_ITEMS, ParseError } from "../../core/mod.ts";
import type { ByteSource } from "../../file_access/mod.ts";
import type { Column } from "../_column.ts";
import { NumberStyle } from "../_number_style.ts";
import { type Table, tableOf } from "../table.ts";
import { toCell } from "../table/_column_builder.ts";
import { MAX_GATHERED_CELLS, RecordGatherer } from "../table/records.ts";
import type { TableOptions } from "../table_options.ts";
import { Census } from "./_census.ts";
import { type JsonRecord, RecordSplitter } from "./_splitter.ts";
import { type Chunks, chunksInOrder, decodeChunks, jsonEncodingOf, repeatableChunks } from "./_text.ts";

function checkTableFits(caller: string, rowCount: number, width: number): void {
  if (rowCount <= MAX_ITEMS && rowCount * width <= MAX_GATHERED_CELLS) return;
  const limit = `${MAX_ITEMS} rows or ${MAX_GATHERED_CELLS} cells`;
  throw new ParseError(`${caller}: the table is over the limit of ${limit}; use scanTable, or the option columns`);
}

/** Makes tables of records. The first table settles the columns. */
class BatchMaker {
  readonly #caller: string;
  readonly #style: NumberStyle;
  readonly #chosen: readonly string[] | undefined;
  readonly #unseen: Set<string>;
  #gatherer: RecordGatherer;
  #lines: number[] = [];
  hasMadeOne = false;

  constructor(caller: string, options: TableOptions) {
    this.#caller = caller;
    this.#style = new NumberStyle(options);
    this.#chosen = options.columns;
    this.#unseen = new Set(options.columns);
    this.#gatherer = this.#startBatch(options.columns ?? []);
  }

  get rowCount(): number {
    return this.#gatherer.rowCount;
  }

  get width(): number {
    return this.#gatherer.width;
  }

  get cellCount(): number {
    return this.rowCount * Math.max(1, this.width);
  }

  #startBatch(keys: Iterable<string>): RecordGatherer {
    const gatherer = new RecordGatherer(this.#caller);
    for (const key of keys) gatherer.declare(key);
    return gatherer;
  }

  add({ fields, line }: JsonRecord): void {
    const gatherer = this.#gatherer;
    for (const key in fields) {
      const builder = gatherer.find(key);
      if (this.#chosen && !builder) continue;
      if (this.hasMadeOne && !builder) {
        throw new ParseError(
          `${this.#caller}: line ${line}: the key ${describe(key)} is in no record of the first batch; ` +
            "list the keys to read in the option columns",
        );
      }
      if (this.#unseen.size > 0) this.#unseen.delete(key);
      gatherer.set(builder ?? gatherer.declare(key), toCell(fields[key]));
    }
    this.#lines.push(line);
    gatherer.rowCount++;
  }

  take(): Table {
    const builders = this.#gatherer.finish();
    const lines = Int32Array.from(this.#lines);
    const columns = [...builders].map(([key, builder], j): [string, Column] => {
      const column = builder.build({ lines, style: this.#style });
      let name = key || `column${j + 1}`;
      while (name !== key && builders.has(name)) name += "_2";
      return [name, column];
    });
    this.#gatherer = this.#startBatch(builders.keys());
    this.#lines = [];
    this.hasMadeOne = true;
    return tableOf(columns);
  }

  checkChosenWereSeen(): void {
    const [unseen] = this.#unseen;
    if (unseen !== undefined) throw new ArgumentError(`${this.#caller}: no record has the key ${describe(unseen)}`);
  }
}

/** The number of records. Too many for one table are refused before any is parsed. */
async function countRecords(caller: string, chunks: Chunks, { columns }: TableOptions): Promise<number> {
  const census = new Census();
  for await (const chunk of chunks) {
    census.add(chunk);
    checkTableFits(caller, census.recordCount, columns?.length ?? census.mostKeys);
  }
  return census.recordCount;
}

/** A lone object with more inside is far more often a wrapper, or a table by columns, than a table of one row. */
function checkIsRow(caller: string, { fields }: JsonRecord): void {
  const nested = Object.keys(fields).find((key) => typeof fields[key] === "object" && fields[key] !== null);
  if (nested === undefined) return;
  throw new ParseError(
    `${caller}: the JSON is one object, with more data under ${describe(nested)}, and not a list of records; ` +
      'parse it and pass the records to Table.fromRecords, or pass format: "jsonl" if it is one row',
  );
}

/** The records of JSON or JSON Lines, in at least one table. With `batchCells` infinite there is only one. */
export async function* jsonBatches(
  caller: string,
  source: ByteSource,
  options: TableOptions,
  batchCells: number,
): AsyncGenerator<Table> {
  const encoding = jsonEncodingOf(await source.peek(2));
  const chunksOfWhole = batchCells === Infinity ? await repeatableChunks(source) : undefined;
  const isCounted = chunksOfWhole !== undefined && encoding === "utf-8";
  const expectedRows = isCounted ? await countRecords(caller, chunksOfWhole(), options) : 0;
  const splitter = new RecordSplitter(caller);
  const batch = new BatchMaker(caller, options);
  let first: JsonRecord | undefined;
  let recordCount = 0;
  let batchLength = 0;
  for await (const text of decodeChunks(caller, chunksOfWhole?.() ?? chunksInOrder(source), encoding)) {
    batchLength += text.length;
    for (const record of splitter.push(text)) {
      // Long cells fill a batch too. It is given out only when another record has come, so the last is never empty.
      const isFull = batch.cellCount >= batchCells || batchLength >= 32 * batchCells;
      if (isFull && batch.rowCount > 0) {
        yield batch.take();
        batchLength = 0;
      }
      batch.add(record);
      checkTableFits(caller, Math.max(expectedRows, batch.rowCount), batch.width);
      first ??= record;
      recordCount++;
    }
  }
  splitter.finish();
  if (recordCount === 1 && !splitter.isArray && options.format !== "jsonl") checkIsRow(caller, first!);
  if (recordCount > 0) batch.checkChosenWereSeen();
  yield batch.take();
}
