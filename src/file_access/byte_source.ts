import { ArgumentError, messageOf, ParseError, SauroError } from "../core/mod.ts";
import { ChunkQueue, joinChunks, type NextChunk, queueOf } from "./_chunk_queue.ts";
import { gunzip, isGzip } from "./_gunzip.ts";
import { checkPath } from "./_path.ts";
import { openFile, openStream, type StoredBytes } from "./_stored_bytes.ts";

/** The most that compressed data may unpack to when it is held whole. What is read in chunks has no limit. */
export const MAX_UNPACKED_BYTES: number = 2 ** 29;

const MAX_CHUNK_BYTES = 2 ** 20;

/** gzip that unpacks to more than this is measured before it is kept. */
const MAX_UNMEASURED_BYTES = 2 ** 26;

/** A bound on the bytes that a reader holds at once, and what to do about a file that is over it. */
export interface ByteLimit {
  bytes: number;
  remedy?: string;
}

/** The contents of a file or a stream, in chunks, unpacked if they are gzip. Whoever opens one must close it. */
export class ByteSource {
  readonly #caller: string;
  readonly #stored: StoredBytes;
  readonly #storedQueue: ChunkQueue;
  readonly #contents: ChunkQueue;
  #closing: Promise<void> | undefined;
  /** Whether the stored bytes are gzip. */
  readonly isCompressed: boolean;

  private constructor(caller: string, stored: StoredBytes, queue: ChunkQueue, isCompressed: boolean) {
    this.#caller = caller;
    this.#stored = stored;
    this.#storedQueue = queue;
    // The packed bytes are kept until it is known that readAll will not need them again.
    queue.history = isCompressed ? [] : undefined;
    this.#contents = isCompressed ? this.#unpack(queue) : queue;
    this.isCompressed = isCompressed;
  }

  #unpack(packed: ChunkQueue): ChunkQueue {
    let next: NextChunk | undefined;
    return new ChunkQueue(async () => {
      next ??= await gunzip(packed, `${this.#caller}: the gzip data is damaged or cut short`);
      return await next();
    });
  }

  /** Opens a file or takes hold of a stream. A failure to read is an `ArgumentError` with the system's as its `cause`. */
  static async open(caller: string, origin: string | URL | ReadableStream<Uint8Array>): Promise<ByteSource> {
    const stored = origin instanceof ReadableStream ? openStream(caller, origin) : await openFile(caller, origin);
    try {
      const queue = new ChunkQueue(stored.next);
      // Peeking would take a whole chunk, which is wasted on a file that is then read at once.
      const start = new Uint8Array(Math.min(2, stored.size ?? 0));
      await stored.readAt?.(0, start);
      return new ByteSource(caller, stored, queue, isGzip(stored.readAt ? start : await queue.peek(2)));
    } catch (error) {
      await stored.close();
      throw error;
    }
  }

  /** The length of the file as it is stored. A stream or a pipe has none. */
  get totalBytes(): number | undefined {
    return this.#stored.size;
  }

  /** How much of {@linkcode ByteSource.totalBytes} has been taken. */
  get bytesRead(): number {
    return this.#storedQueue.taken;
  }

  /** The length of the contents, if it is known before they are read. Only then does `readAt` work. */
  get size(): number | undefined {
    return this.isCompressed ? undefined : this.#stored.size;
  }

  /** The next `count` bytes, or as many as are left, without taking them. */
  peek(count: number): Promise<Uint8Array> {
    return this.#contents.peek(count);
  }

  /** The next chunk, of 1 byte to 1 MiB, which the caller may keep; undefined at the end. */
  read(): Promise<Uint8Array | undefined> {
    this.#storedQueue.history = undefined;
    return this.#contents.take(MAX_CHUNK_BYTES);
  }

  /** The `count` bytes from `position` on, of a source that has a `size`. */
  async readAt(position: number, count: number): Promise<Uint8Array> {
    const bytes = new Uint8Array(count);
    await this.#stored.readAt!(position, bytes);
    return bytes;
  }

  /** The whole contents, of a source that nothing has been taken from. A file over the limit is refused unread. */
  async readAll(limit: ByteLimit = { bytes: Infinity }): Promise<Uint8Array> {
    try {
      // Packing adds only a few bytes in ten thousand, even to what it cannot shrink.
      if (this.isCompressed) this.#checkLength(0.999 * (this.totalBytes ?? 0) - MAX_CHUNK_BYTES, limit);
      if (this.size === undefined) return await this.#gather(limit);
      this.#checkLength(this.size, limit);
      return await this.readAt(0, this.size);
    } catch (cause) {
      if (cause instanceof SauroError) throw cause;
      throw new ArgumentError(`${this.#caller}: the input does not fit in memory: ${messageOf(cause)}`, { cause });
    }
  }

  /** A small file that unpacks past the limit is refused without having filled the memory. */
  async #gather(limit: ByteLimit): Promise<Uint8Array> {
    const contents = this.#contents;
    const packed = this.#storedQueue.history;
    let chunks: Uint8Array[] | undefined = [];
    for (let chunk = await contents.take(Infinity); chunk; chunk = await contents.take(Infinity)) {
      this.#checkLength(contents.taken, limit);
      if (packed && contents.taken > MAX_UNMEASURED_BYTES) chunks = undefined;
      chunks?.push(chunk);
    }
    this.#storedQueue.history = undefined;
    return chunks ? joinChunks(chunks) : await this.#unpackAgain(packed!, contents.taken);
  }

  async #unpackAgain(packed: readonly Uint8Array[], length: number): Promise<Uint8Array> {
    const bytes = new Uint8Array(length);
    const contents = this.#unpack(queueOf(packed));
    for (let chunk = await contents.take(Infinity); chunk; chunk = await contents.take(Infinity)) {
      bytes.set(chunk, contents.taken - chunk.length);
    }
    return bytes;
  }

  #checkLength(length: number, { bytes, remedy }: ByteLimit): void {
    const most = this.isCompressed ? Math.min(bytes, MAX_UNPACKED_BYTES) : bytes;
    if (length <= most) return;
    const problem = this.isCompressed ? "unpacks to more than" : "is longer than";
    const advice = remedy ?? (most < bytes ? "unpack it first" : undefined);
    throw new ParseError(
      `${this.#caller}: the input ${problem} the limit of ${most} bytes${advice ? `; ${advice}` : ""}`,
    );
  }

  /** Closes the file, or cancels the stream. It may be called again. */
  close(): Promise<void> {
    return this.#closing ??= this.#stored.close();
  }
}

/** Reads a whole file, and unpacks it if it is gzip. */
export async function readBytes(caller: string, path: string | URL, limit?: ByteLimit): Promise<Uint8Array> {
  checkPath(caller, path);
  const source = await ByteSource.open(caller, path);
  try {
    return await source.readAll(limit);
  } finally {
    await source.close();
  }
}
