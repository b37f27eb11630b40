import type { ByteSource } from "../../file_access/mod.ts";

const BLOCK_BYTES = 2 ** 20;

/** Some bytes of a file, and how far the scan has come through its share of those that are stored. */
export interface Chunk {
  stored: Uint8Array;
  isLast: boolean;
  bytes: number;
}

/** The bytes from `start` up to `end`. */
export interface ByteRange {
  start: number;
  end: number;
}

/** All of a source. There is at least one chunk. */
export async function* chunksInOrder(source: ByteSource): AsyncGenerator<Chunk> {
  for (let isLast = false; !isLast;) {
    // Peeking gathers the small chunks of a stream into one.
    isLast = (await source.peek(BLOCK_BYTES)).length < BLOCK_BYTES;
    const stored = await source.read() ?? new Uint8Array(0);
    yield { stored, isLast, bytes: source.bytesRead };
  }
}

/** A range of a source, whose progress counts up to `size`. There is at least one chunk. */
export async function* chunksOfRange(
  source: ByteSource,
  size: number,
  { start, end }: ByteRange,
): AsyncGenerator<Chunk> {
  let position = start;
  do {
    const stored = await source.readAt(position, Math.min(BLOCK_BYTES, end - position));
    position += stored.length;
    const isLast = position === end;
    yield { stored, isLast, bytes: isLast ? size : Math.floor(size * (position - start) / (end - start)) };
  } while (position < end);
}
