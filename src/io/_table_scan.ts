import { ArgumentError, describe, ParseError } from "../core/mod.ts";
import { ByteSource, fileSize } from "../file_access/mod.ts";
import { detectFormat } from "./_formats.ts";
import { typedScan } from "./_typed_scan.ts";
import { type Batch, type ColumnKinds, CsvScan, type Part } from "./csv/scan.ts";
import { selectAs } from "./table.ts";
import { csvOptionsOf, type TableOptions } from "./table_options.ts";

/** Where a table is read from. */
export type ScanOrigin = string | URL | ReadableStream<Uint8Array>;

/** What is kept about one file from pass to pass. */
export interface FileScan {
  addKindsTo?(kinds: ColumnKinds): void;
  batches(source: ByteSource, kinds: ColumnKinds): AsyncIterable<Batch>;
}

/** The work of one part on one file. */
interface Share {
  origin: ScanOrigin;
  part: Part;
  /** Whether only its columns are wanted, as the model for the other files. */
  isModelOnly: boolean;
  size: number | undefined;
  scan?: FileScan;
}

const WHOLE: Part = { index: 0, count: 1 };
// With this many files for each part, whole ones balance well enough, and compressed ones are unpacked only once.
const FILES_PER_PART = 4;

/** The part that takes each of many files: the one into whose even share of all the bytes its middle falls. */
function findOwners(sizes: readonly number[], count: number): number[] {
  const total = sizes.reduce((sum, size) => sum + size, 0);
  let before = 0;
  return sizes.map((size) => {
    const middle = before + size / 2;
    before += size;
    return Math.floor(count * middle / (total + 1));
  });
}

function checkSameColumns(caller: string, columns: readonly string[], model: readonly string[]): void {
  const longer = columns.length > model.length ? columns : model;
  const at = longer.findIndex((_, column) => columns[column] !== model[column]);
  if (at < 0) return;
  const [found, wanted] = [columns[at], model[at]].map((name) => name === undefined ? "absent" : describe(name));
  throw new ParseError(`${caller}: column ${at + 1} is ${found}, but in the first file it is ${wanted}`);
}

/** One part's passes over a stream or some files. */
export class TableScan {
  readonly #caller: string;
  readonly #origins: readonly ScanOrigin[];
  readonly #options: TableOptions;
  readonly #part: Part;
  #shares: Share[] | undefined;
  #firstColumns: readonly string[] | undefined;

  constructor(caller: string, origins: readonly ScanOrigin[], options: TableOptions, part: Part) {
    this.#caller = caller;
    this.#origins = origins;
    this.#options = options;
    this.#part = part;
  }

  /** One pass. The bytes of a batch count from the start of the first file. */
  async *batches(signal: AbortSignal | undefined): AsyncGenerator<Batch & { totalBytes: number | undefined }> {
    if (this.#shares?.some(({ size }) => size === undefined)) {
      throw new ArgumentError(`${this.#caller}: a stream or a pipe can be gone through only once; pass a file`);
    }
    const shares = this.#shares ??= await this.#findShares();
    const sizes = shares.filter(({ isModelOnly }) => !isModelOnly).map(({ size }) => size);
    const totalBytes = sizes.every((size) => size !== undefined) ? sizes.reduce((a, b) => a + b, 0) : undefined;
    const kinds: ColumnKinds = new Map();
    let bytesBefore = 0;
    for (const share of shares) {
      let bytes = bytesBefore;
      for await (const batch of this.#batchesOf(share, kinds, signal)) {
        bytes = bytesBefore + batch.bytes;
        yield { table: batch.table, bytes, totalBytes };
      }
      bytesBefore = bytes;
    }
  }

  async #findShares(): Promise<Share[]> {
    const shares: Share[] = [];
    for (const origin of this.#origins) {
      const size = origin instanceof ReadableStream ? undefined : await fileSize(this.#caller, origin);
      shares.push({ origin, size, part: this.#part, isModelOnly: false });
    }
    const { index, count } = this.#part;
    if (shares.length < FILES_PER_PART * count) return shares;
    const owners = findOwners(shares.map(({ size }) => size ?? 0), count);
    const whole = shares.map((share, k): Share => ({ ...share, part: WHOLE, isModelOnly: owners[k] !== index }));
    return whole.filter(({ isModelOnly }, k) => !isModelOnly || k === 0);
  }

  #open(origin: ScanOrigin, signal: AbortSignal | undefined): Promise<ByteSource> {
    // A stream may stall, and only a pipe lets the signal interrupt the wait.
    const canPipe = signal !== undefined && origin instanceof ReadableStream && !origin.locked;
    return ByteSource.open(this.#caller, canPipe ? origin.pipeThrough(new TransformStream(), { signal }) : origin);
  }

  async #plan(caller: string, source: ByteSource, part: Part): Promise<FileScan> {
    const format = await detectFormat(caller, source, this.#options);
    if (format !== "csv") return typedScan(caller, format, this.#options, part);
    return await CsvScan.plan(caller, source, csvOptionsOf(this.#options), part);
  }

  async *#batchesOf(share: Share, kinds: ColumnKinds, signal: AbortSignal | undefined): AsyncGenerator<Batch> {
    const caller = this.#origins.length > 1 ? `${this.#caller}: ${share.origin}` : this.#caller;
    const source = await this.#open(share.origin, signal);
    try {
      if (share.size && source.totalBytes !== share.size) {
        throw new ArgumentError(`${this.#caller}: ${share.origin} has changed since the scan began`);
      }
      share.scan ??= await this.#plan(caller, source, share.part);
      share.scan.addKindsTo?.(kinds);
      for await (const batch of share.scan.batches(source, kinds)) {
        const { columns } = this.#options;
        const table = columns ? selectAs(caller, batch.table, columns) : batch.table;
        this.#firstColumns ??= table.columns;
        checkSameColumns(caller, table.columns, this.#firstColumns);
        yield share.isModelOnly ? { table: table.selectRows([]), bytes: 0 } : { table, bytes: batch.bytes };
        if (share.isModelOnly) break;
      }
    } finally {
      await source.close();
    }
  }
}
