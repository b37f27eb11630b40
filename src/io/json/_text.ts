// The text of JSON, in chunks.

import { ParseError } from "../../core/mod.ts";
import type { ByteLimit, ByteSource } from "../../file_access/mod.ts";

/** The most text that is read into one table. Its cells may all be strings, which live on the engine's small heap. */
const SIZE_LIMIT: ByteLimit = { bytes: 2 ** 29, remedy: "use scanTable" };

const CHUNK_BYTES = 2 ** 20;

/** The bytes of a text, one piece after another. */
export type Chunks = AsyncGenerator<Uint8Array>;

/** JSON starts with an ASCII character, so UTF-16 shows even without its mark. */
export function jsonEncodingOf(start: Uint8Array): string {
  if (start[0] === 0xfe || start[0] === 0) return "utf-16be";
  return start[0] === 0xff || start[1] === 0 ? "utf-16le" : "utf-8";
}

/** The chunks of a source, which are taken from it. */
export async function* chunksInOrder(source: ByteSource): Chunks {
  for (let chunk = await source.read(); chunk; chunk = await source.read()) yield chunk;
}

/** A function that gives all the chunks of a source, as often as it is called. One over the limit is refused. */
export async function repeatableChunks(source: ByteSource): Promise<() => Chunks> {
  const bytes = (source.size ?? Infinity) > SIZE_LIMIT.bytes ? await source.readAll(SIZE_LIMIT) : undefined;
  const length = bytes?.length ?? source.size!;
  return async function* (): Chunks {
    for (let start = 0; start < length; start += CHUNK_BYTES) {
      const count = Math.min(CHUNK_BYTES, length - start);
      yield bytes?.subarray(start, start + count) ?? await source.readAt(start, count);
    }
  };
}

/** The text of each chunk, wherever it was cut. */
export async function* decodeChunks(caller: string, chunks: Chunks, encoding: string): AsyncGenerator<string> {
  const decoder = new TextDecoder(encoding, { fatal: true });
  const decode = (chunk?: Uint8Array): string => {
    try {
      return decoder.decode(chunk, { stream: chunk !== undefined });
    } catch (cause) {
      throw new ParseError(`${caller}: the JSON is not valid ${encoding.toUpperCase()}; save it as UTF-8`, { cause });
    }
  };
  for await (const chunk of chunks) yield decode(chunk);
  yield decode();
}
