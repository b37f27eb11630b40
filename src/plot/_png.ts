// An 8-bit PNG. Its deflate blocks are stored, not compressed, as the platform has no synchronous compressor.

const SIGNATURE = [137, 80, 78, 71, 13, 10, 26, 10];
const MAX_BLOCK = 0xffff;

const bigEndian = (value: number): number[] => [24, 16, 8, 0].map((shift) => (value >>> shift) & 255);

function concatenated(parts: ArrayLike<number>[]): Uint8Array {
  const bytes = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    bytes.set(part, offset);
    offset += part.length;
  }
  return bytes;
}

function crc32(bytes: Uint8Array): number {
  const table = new Int32Array(256).map((_, byte) => {
    for (let bit = 0; bit < 8; bit++) byte = (byte >>> 1) ^ (byte & 1 ? 0xedb88320 : 0);
    return byte;
  });
  return ~bytes.reduce((crc, byte) => table[(crc ^ byte) & 255] ^ (crc >>> 8), -1);
}

function adler32(bytes: Uint8Array): number {
  let sum = 1, total = 0;
  for (const byte of bytes) {
    sum = (sum + byte) % 65521;
    total = (total + sum) % 65521;
  }
  return (total << 16) | sum;
}

function zlibStream(bytes: Uint8Array): Uint8Array {
  const parts: ArrayLike<number>[] = [[0x78, 0x01]];
  for (let start = 0; start < bytes.length; start += MAX_BLOCK) {
    const block = bytes.subarray(start, start + MAX_BLOCK), low = block.length & 255, high = block.length >> 8;
    parts.push([start + MAX_BLOCK >= bytes.length ? 1 : 0, low, high, 255 - low, 255 - high], block);
  }
  return concatenated([...parts, bigEndian(adler32(bytes))]);
}

function chunk(type: string, data: ArrayLike<number>): Uint8Array {
  const body = concatenated([new TextEncoder().encode(type), data]);
  return concatenated([bigEndian(data.length), body, bigEndian(crc32(body))]);
}

/** The PNG file of grey levels, or of indices into a palette of red, green and blue, given row by row from the top. */
export function encodePng(width: number, height: number, levels: Uint8Array, palette?: number[][]): Uint8Array {
  // Each row starts with its filter, which is 0: none.
  const rows = new Uint8Array((width + 1) * height);
  for (let i = 0; i < height; i++) rows.set(levels.subarray(i * width, (i + 1) * width), i * (width + 1) + 1);
  const colorType = palette ? 3 : 0;
  const header = chunk("IHDR", [...bigEndian(width), ...bigEndian(height), 8, colorType, 0, 0, 0]);
  const colors = palette ? chunk("PLTE", palette.flat()) : [];
  return concatenated([SIGNATURE, header, colors, chunk("IDAT", zlibStream(rows)), chunk("IEND", [])]);
}
