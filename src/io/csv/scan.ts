import { ParseError } from "../../core/mod.ts";
import type { ByteSource } from "../../file_access/mod.ts";
import type { Table } from "../table.ts";
import { buildBatch } from "./_batch.ts";
import { BoundaryFinder } from "./_boundaries.ts";
import { chunksInOrder, chunksOfRange } from "./_chunks.ts";
import { LineCutter, MAX_RECORD_BYTES } from "./_line_cutter.ts";
import { quoteError } from "./_misfit.ts";
import { type ColumnKinds, type Opening, readOpening } from "./_opening.ts";
import { RowReader } from "./_row_reader.ts";
import { findShare, type Share } from "./_share.ts";
import { textOf } from "./_text_cache.ts";
import type { CsvOptions } from "./options.ts";

export type { ColumnKinds };

// Below this, the opening that every part reads is most of the work.
const FEWEST_BYTES_TO_DIVIDE = 2 ** 21;

/** One of `count` shares of some rows, counted from 0. */
export interface Part {
  index: number;
  count: number;
}

/** Some rows, and how far the scan has come through its share of the file's stored bytes. */
export interface Batch {
  table: Table;
  bytes: number;
}

/** One part's way through a CSV file. It keeps the layout and its share, so that a second pass starts at once. */
export class CsvScan {
  readonly #opening: Opening;
  readonly #part: Part;
  /** The part's bytes. Without them, it tokenises the whole file, and is dealt every `count`-th row. */
  readonly #range: Share | undefined;

  private constructor(opening: Opening, part: Part, range: Share | undefined) {
    this.#opening = opening;
    this.#part = part;
    this.#range = range;
  }

  /** Judges the layout and finds the part's share, without taking anything from the source. */
  static async plan(caller: string, source: ByteSource, options: CsvOptions, part: Part): Promise<CsvScan> {
    const opening = await readOpening(caller, source, options);
    const { size = 0 } = source;
    const hasPlainBytes = opening.transcoder.keepsAscii && opening.layout.dialect.separator < "\x80";
    const isLarge = size >= Math.max(FEWEST_BYTES_TO_DIVIDE, 2 * opening.length);
    const isDivisible = hasPlainBytes && isLarge && !options.skipFooter;
    if (part.count === 1 || !isDivisible) return new CsvScan(opening, part, undefined);
    return new CsvScan(opening, part, await findShare(source, size, opening, part.index, part.count));
  }

  /** Adds what the opening showed of the columns to what earlier files did. */
  addKindsTo(kinds: ColumnKinds): void {
    for (const [name, kind] of this.#opening.kinds) {
      if (!kinds.has(name)) kinds.set(name, kind);
    }
  }

  /** The part's rows, from a source that nothing has been taken from. There is at least one batch. */
  async *batches(source: ByteSource, kinds: ColumnKinds): AsyncGenerator<Batch> {
    const start = this.#range?.start ?? 0;
    try {
      yield* this.#read(source, kinds, start === 0 ? 1 : undefined);
    } catch (error) {
      if (start === 0 || !(error instanceof ParseError)) throw error;
      // Only an error is worth counting the lines above this part for. Reading again then raises it with its true line.
      const line = await new BoundaryFinder(source, source.size!, this.#opening).lineAt(start);
      for await (const _ of this.#read(source, kinds, line));
      throw error;
    }
  }

  #startReader(kinds: ColumnKinds, line: number): RowReader {
    const { layout, schema } = this.#opening;
    const numeric = schema.names.map((name) => name !== undefined && kinds.get(name) !== "text");
    if (!this.#range) return new RowReader(layout, { numeric, deal: this.#part });
    const { start, followsTotals } = this.#range;
    return new RowReader(layout, {
      numeric,
      resumption: start > 0 ? { line, hasTotalRows: followsTotals } : undefined,
    });
  }

  async *#read(source: ByteSource, kinds: ColumnKinds, firstLine: number | undefined): AsyncGenerator<Batch> {
    const { caller, options } = this.#opening.layout;
    const cutter = new LineCutter(caller, this.#opening.transcoder, options.skipFooter);
    const reader = this.#startReader(kinds, firstLine ?? 1);
    const chunks = this.#range ? chunksOfRange(source, source.size!, this.#range) : chunksInOrder(source);
    for await (const { stored, isLast, bytes } of chunks) {
      const rows = reader.read(cutter.cut(stored, isLast, reader.line), isLast);
      if (reader.unread.length > MAX_RECORD_BYTES) throw quoteError(caller, reader.line, textOf(reader.unread, 0, 80));
      // A scan makes no report, and its memory must not grow with the comments in a file.
      reader.filter.skipped = [];
      yield { table: buildBatch(rows, this.#opening, kinds, firstLine !== undefined), bytes };
    }
  }
}
