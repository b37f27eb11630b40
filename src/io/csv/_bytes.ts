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

/** The number of line ends. */
export function countLineEnds(bytes: Uint8Array): number {
  let count = 0;
  for (let position = 0; position < bytes.length; position++) {
    const byte = bytes[position];
    if (byte > RETURN) continue;
    if (byte !== LINE_FEED && byte !== RETURN) continue;
    position = skipLineEnd(bytes, position) - 1;
    count++;
  }
  return count;
}

/** The bytes of `first` and then those of `second`. */
export function concatenate(first: Uint8Array, second: Uint8Array): Uint8Array {
  if (first.length === 0) return second;
  const joined = new Uint8Array(first.length + second.length);
  joined.set(first);
  joined.set(second, first.length);
  return joined;
}
