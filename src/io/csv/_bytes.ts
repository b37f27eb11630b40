// The ASCII codes that give a text its structure, and its lines.

export const TAB = 9;
export const LINE_FEED = 10;
export const RETURN = 13;
export const SPACE = 32;
export const QUOTE = 34;

/** The position of the first line end from `position` on, or the length of the bytes. */
export function findLineEnd(bytes: Uint8Array, position: number): number {
  while (position < bytes.length && bytes[position] !== LINE_FEED && bytes[position] !== RETURN) position++;
  return position;
}

/** The position after the line end at `position`. CR CR LF is what CR LF becomes when Windows translates it twice. */
export function skipLineEnd(bytes: Uint8Array, position: number): number {
  if (position >= bytes.length) return bytes.length;
  if (bytes[position] === LINE_FEED) return position + 1;
  if (bytes[position + 1] === LINE_FEED) return position + 2;
  const isDoubled = bytes[position + 1] === RETURN && bytes[position + 2] === LINE_FEED;
  return position + (isDoubled ? 3 : 1);
}

/** The length of the lines that are whole, whatever bytes follow. */
export function lengthOfWholeLines(bytes: Uint8Array): number {
  let end = bytes.length;
  // A line feed may yet follow the last two returns.
  while (end > Math.max(0, bytes.length - 2) && bytes[end - 1] === RETURN) end--;
  while (end > 0 && bytes[end - 1] !== LINE_FEED && bytes[end - 1] !== RETURN) end--;
  return end;
}

function countLineEndsBetween(bytes: Uint8Array, start: number, end: number): number {
  let count = 0;
  for (let position = start; position < end; position++) {
    const byte = bytes[position];
    if (byte === LINE_FEED || (byte === RETURN && bytes[position + 1] !== LINE_FEED)) count++;
  }
  return count;
}

/** The number of line ends, where CR CR LF counts twice. It passes over four bytes at a time if none is a control code. */
export function countLineEnds(bytes: Uint8Array): number {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const wordsEnd = bytes.length - bytes.length % 4;
  let count = countLineEndsBetween(bytes, wordsEnd, bytes.length);
  for (let position = 0; position < wordsEnd; position += 4) {
    const word = view.getInt32(position, true);
    // A byte below 14 borrows in the subtraction, which sets its high bit (Warren, Hacker's Delight, 6-1).
    if (((word - 0x0e0e0e0e) & ~word & 0x80808080) !== 0) count += countLineEndsBetween(bytes, position, position + 4);
  }
  return count;
}

/** Whether all bytes are ASCII, and none is zero. */
export function isPlainAscii(bytes: Uint8Array): boolean {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const wordsEnd = bytes.length - bytes.length % 4;
  let bits = 0;
  for (let position = 0; position < wordsEnd; position += 4) {
    const word = view.getInt32(position, true);
    bits |= word | (word - 0x01010101);
  }
  return (bits & 0x80808080) === 0 && bytes.subarray(wordsEnd).every((byte) => byte > 0 && byte < 128);
}

/** The bytes of `first` and then those of `second`. */
export function concatenate(first: Uint8Array, second: Uint8Array): Uint8Array {
  if (first.length === 0) return second;
  const joined = new Uint8Array(first.length + second.length);
  joined.set(first);
  joined.set(second, first.length);
  return joined;
}
