// How hyparquet gets at a file's bytes, and unpacks them.

import type { AsyncBuffer, Compressors } from "hyparquet";
import { type ByteSource, extendCrc, MAX_UNPACKED_BYTES } from "../../file_access/mod.ts";

/** Parquet is read from its end, so a stream or a gzipped file has to be held whole. */
export async function randomAccess(source: ByteSource): Promise<AsyncBuffer> {
  const whole = source.size === undefined
    ? await source.readAll({ bytes: MAX_UNPACKED_BYTES, remedy: "save it as a plain file first" })
    : undefined;
  const byteLength = whole?.length ?? source.size!;
  const read = async (start: number, end: number = byteLength): Promise<ArrayBuffer> => {
    if (!(start >= 0 && start <= end && end <= byteLength)) throw new RangeError("it points beyond its end");
    const bytes = whole ? new Uint8Array(whole.subarray(start, end)) : await source.readAt(start, end - start);
    return bytes.buffer as ArrayBuffer;
  };
  const slice = (start: number, end?: number): Promise<ArrayBuffer> => {
    const bytes = read(start, end);
    // hyparquet asks ahead for bytes that it may never await, and an unhandled failure would end the process.
    bytes.catch(() => {});
    return bytes;
  };
  return { byteLength, slice };
}

/** gzip ends with the CRC and the length of its last member, which the library does not look at. */
function checkGzipTrailer(packed: Uint8Array, page: Uint8Array): void {
  const trailer = new DataView(packed.buffer, packed.byteOffset + packed.length - 8, 8);
  const member = page.subarray(page.length - trailer.getUint32(4, true));
  if (extendCrc(0, member) !== trailer.getUint32(0, true)) throw new RangeError("the checksum of a page differs");
}

/** The library's decompressors, each refusing a page that claims more than the limit. */
export async function loadCompressors(): Promise<Compressors> {
  const { compressors } = await import("hyparquet-compressors");
  const guarded = Object.entries(compressors).map(([codec, decompress]) => {
    const unpack = (packed: Uint8Array, size: number): Uint8Array => {
      if (size > MAX_UNPACKED_BYTES) throw new RangeError(`a page is over the limit of ${MAX_UNPACKED_BYTES} bytes`);
      const page = decompress(packed, size);
      if (codec === "GZIP" && size > 0) checkGzipTrailer(packed, page);
      return page;
    };
    return [codec, unpack];
  });
  return Object.fromEntries(guarded);
}
