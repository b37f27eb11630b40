// The lines that the options, or Excel's `sep=` line, set aside. They are cut off before the text is tokenised, so that
// they may hold anything, stray quotes included.

import { findLineEnd, LINE_FEED, RETURN, skipLineEnd, SPACE } from "./_bytes.ts";
import { textOf } from "./_text_cache.ts";

const SEPARATOR_LINE = /^sep=([,;|\t ])[,;\t]*$/i;

/** The separator that a first line such as `sep=;` declares. */
export function declaredSeparator(bytes: Uint8Array): string | undefined {
  if (!/^sep=/i.test(textOf(bytes, 0, 4))) return undefined;
  return SEPARATOR_LINE.exec(textOf(bytes, 0, findLineEnd(bytes, 0)))?.[1];
}

/** The text of the first `count` lines, or of as many as there are, and the bytes below them. */
export function takeLines(bytes: Uint8Array, count: number): { lines: string[]; rest: Uint8Array } {
  const lines: string[] = [];
  let position = 0;
  while (lines.length < count && position < bytes.length) {
    const end = findLineEnd(bytes, position);
    lines.push(textOf(bytes, position, end));
    position = skipLineEnd(bytes, end);
  }
  return { lines, rest: bytes.subarray(position) };
}

/** The length without the blanks and empty lines at the end. */
export function lengthOfContent(bytes: Uint8Array): number {
  let end = bytes.length;
  while (end > 0 && bytes[end - 1] <= SPACE) end--;
  return end;
}

/** Where the last `count` lines start, not counting blank ones at the very end. */
export function startOfFooter(bytes: Uint8Array, count: number): number {
  if (count === 0) return bytes.length;
  let found = 0;
  for (let position = lengthOfContent(bytes) - 1; position > 0; position--) {
    const previous = bytes[position - 1];
    if (previous !== LINE_FEED && previous !== RETURN) continue;
    const startsLine = skipLineEnd(bytes, position - 1) === position;
    if (startsLine && ++found === count) return position;
  }
  return 0;
}
