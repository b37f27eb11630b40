// Bytes as a file or a stream has them, before any unpacking.

import { ArgumentError, badArgument, messageOf } from "../core/mod.ts";
import { checkPath } from "./_path.ts";
import { openForReading } from "./_readable_file.ts";

const CHUNK_BYTES = 2 ** 20;
const MAX_READ_BYTES = 2 ** 30;

/** An open file or stream. */
export interface StoredBytes {
  /** The length of a regular file. A stream or a pipe has none. */
  readonly size: number | undefined;
  /** The next chunk, which the caller may keep; undefined at the end. */
  next(): Promise<Uint8Array | undefined>;
  /** Fills `target` from `position` on, without moving the place of `next`. Only what has a `size` can. */
  readAt?(position: number, target: Uint8Array): Promise<void>;
  close(): Promise<void>;
}

/** Opens a file. A failure, now or later, is an `ArgumentError` whose `cause` is the system's error. */
export async function openFile(caller: string, path: string | URL): Promise<StoredBytes> {
  checkPath(caller, path);
  const fail = (cause: unknown): never => {
    throw new ArgumentError(`${caller}: cannot read ${path}: ${messageOf(cause)}`, { cause });
  };
  const file = await openForReading(path).catch(fail);
  // The files of /proc claim to be empty, so a size of zero is not believed.
  const size = file.size > 0 ? file.size : undefined;
  let offset = 0;

  const next = async (): Promise<Uint8Array | undefined> => {
    const expected = size === undefined || offset > size ? CHUNK_BYTES : size - offset + 1;
    const chunk = new Uint8Array(Math.min(CHUNK_BYTES, expected));
    const bytesRead = await file.read(chunk, size === undefined ? undefined : offset).catch(fail);
    offset += bytesRead;
    if (bytesRead === 0) return undefined;
    return 2 * bytesRead < chunk.length ? chunk.slice(0, bytesRead) : chunk.subarray(0, bytesRead);
  };
  const readAt = async (position: number, target: Uint8Array): Promise<void> => {
    for (let filled = 0; filled < target.length;) {
      const bytesRead = await file.read(target.subarray(filled, filled + MAX_READ_BYTES), position + filled).catch(
        fail,
      );
      if (bytesRead === 0) fail("the file became shorter while it was read");
      filled += bytesRead;
    }
  };
  return { size, next, readAt: size === undefined ? undefined : readAt, close: () => file.close() };
}

/** Takes hold of a stream. Closing cancels it. */
export function openStream(caller: string, stream: ReadableStream<Uint8Array>): StoredBytes {
  if (stream.locked) throw new ArgumentError(`${caller}: the stream is already being read`);
  const reader = stream.getReader();
  const fail = (cause: unknown): never => {
    throw new ArgumentError(`${caller}: cannot read the stream: ${messageOf(cause)}`, { cause });
  };
  const next = async (): Promise<Uint8Array | undefined> => {
    const { done, value } = await reader.read().catch(fail);
    if (done) return undefined;
    if (!(value instanceof Uint8Array)) throw badArgument(caller, "each chunk of the stream", "a Uint8Array", value);
    return value;
  };
  return { size: undefined, next, close: () => reader.cancel().catch(() => {}) };
}
