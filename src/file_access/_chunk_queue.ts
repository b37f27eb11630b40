/** Gives the next chunk, or undefined at the end. */
export type NextChunk = () => Promise<Uint8Array | undefined>;

/** The chunks as one array. */
export function joinChunks(chunks: readonly Uint8Array[]): Uint8Array {
  if (chunks.length === 1) return chunks[0];
  const joined = new Uint8Array(chunks.reduce((sum, chunk) => sum + chunk.length, 0));
  let offset = 0;
  for (const chunk of chunks) {
    joined.set(chunk, offset);
    offset += chunk.length;
  }
  return joined;
}

/** Chunks that can be looked at before they are taken, and taken in pieces of a bounded length. */
export class ChunkQueue {
  readonly #next: NextChunk;
  #waiting: Uint8Array = new Uint8Array(0);
  #hasEnded = false;
  /** How many bytes have been taken. */
  taken = 0;
  /** While this is a list, every piece that is taken is added to it. */
  history: Uint8Array[] | undefined;

  constructor(next: NextChunk) {
    this.#next = next;
  }

  /** The next `count` bytes, or as many as are left. They stay in the queue. */
  async peek(count: number): Promise<Uint8Array> {
    const chunks = this.#waiting.length > 0 ? [this.#waiting] : [];
    let length = this.#waiting.length;
    while (length < count && !this.#hasEnded) {
      const chunk = await this.#next();
      this.#hasEnded = chunk === undefined;
      if (chunk) chunks.push(chunk);
      length += chunk?.length ?? 0;
    }
    this.#waiting = joinChunks(chunks);
    return this.#waiting.subarray(0, count);
  }

  /** From 1 to `most` bytes; undefined at the end. */
  async take(most: number): Promise<Uint8Array | undefined> {
    if ((await this.peek(1)).length === 0) return undefined;
    const piece = this.#waiting.subarray(0, most);
    this.#waiting = this.#waiting.subarray(piece.length);
    this.taken += piece.length;
    this.history?.push(piece);
    return piece;
  }
}

/** A queue of chunks that are already at hand. */
export function queueOf(chunks: readonly Uint8Array[]): ChunkQueue {
  const iterator = chunks.values();
  return new ChunkQueue(() => Promise.resolve(iterator.next().value));
}
