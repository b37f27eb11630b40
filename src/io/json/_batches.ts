import { ArgumentError, describe, MAX_ITEMS, ParseError } from "../../core/mod.ts";
import type { ByteLimit, ByteSource } from "../../file_access/mod.ts";
import type { Column } from "../_column.ts";
import { NumberStyle } from "../_number_style.ts";
import { type Table, tableOf } from "../table.ts";
import { toCell } from "../table/_column_builder.ts";
import { MAX_GATHERED_CELLS, RecordGatherer } from "../table/records.ts";
import type { TableOptions } from "../table_options.ts";
import { type JsonRecord, RecordSplitter } from "./_splitter.ts";

/** The most text that is read into one table. Its cells may all be strings, which live on the engine's small heap. */
const SIZE_LIMIT: ByteLimit = { bytes: 2 ** 29, remedy: "use scanTable" };

const CHUNK_BYTES = 2 ** 20;

/** JSON starts with an ASCII character, so UTF-16 shows even without its mark. */
export function jsonEncodingOf(start: Uint8Array): string {
  if (start[0] === 0xfe || start[0] === 0) return "utf-16be";
  return start[0] === 0xff || start[1] === 0 ? "utf-16le" : "utf-8";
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

  get cellCount(): number {
    return this.rowCount * Math.max(1, this.#gatherer.width);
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
    if (this.rowCount > MAX_ITEMS || this.cellCount > MAX_GATHERED_CELLS) {
      const limit = `${MAX_ITEMS} rows or ${MAX_GATHERED_CELLS} cells`;
      throw new ParseError(`${this.#caller}: line ${line}: the table is over the limit of ${limit}; use scanTable`);
    }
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

/** The chunks of a source. What is to be one table is measured first, unless its size is known to fit. */
async function* chunksOf(source: ByteSource, isWhole: boolean): AsyncGenerator<Uint8Array> {
  if (isWhole && (source.size ?? Infinity) > SIZE_LIMIT.bytes) {
    const bytes = await source.readAll(SIZE_LIMIT);
    for (let start = 0; start < bytes.length; start += CHUNK_BYTES) yield bytes.subarray(start, start + CHUNK_BYTES);
  } else {
    for (let chunk = await source.read(); chunk; chunk = await source.read()) yield chunk;
  }
}

async function* textOf(caller: string, source: ByteSource, isWhole: boolean): AsyncGenerator<string> {
  const encoding = jsonEncodingOf(await source.peek(2));
  const decoder = new TextDecoder(encoding, { fatal: true });
  const decode = (chunk?: Uint8Array): string => {
    try {
      return decoder.decode(chunk, { stream: chunk !== undefined });
    } catch (cause) {
      throw new ParseError(`${caller}: the JSON is not valid ${encoding.toUpperCase()}; save it as UTF-8`, { cause });
    }
  };
  for await (const chunk of chunksOf(source, isWhole)) yield decode(chunk);
  yield decode();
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
  const isWhole = batchCells === Infinity;
  const splitter = new RecordSplitter(caller);
  const batch = new BatchMaker(caller, options);
  let first: JsonRecord | undefined;
  let recordCount = 0;
  let batchLength = 0;
  for await (const text of textOf(caller, source, isWhole)) {
    batchLength += text.length;
    for (const record of splitter.push(text)) {
      // Long cells fill a batch too. It is given out only when another record has come, so the last is never empty.
      const isFull = batch.cellCount >= batchCells || batchLength >= 32 * batchCells;
      if (isFull && batch.rowCount > 0) {
        yield batch.take();
        batchLength = 0;
      }
      batch.add(record);
      first ??= record;
      recordCount++;
    }
  }
  splitter.finish();
  if (recordCount === 1 && !splitter.isArray && options.format !== "jsonl") checkIsRow(caller, first!);
  if (recordCount > 0) batch.checkChosenWereSeen();
  yield batch.take();
}
