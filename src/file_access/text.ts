import { checkFits, ParseError } from "../core/mod.ts";

/** Just under the engine's longest string. */
export const MAX_TEXT_BYTES: number = 500 * 2 ** 20;

/** Decodes UTF-8, or UTF-16 with the byte-order mark that Windows editors give it. */
export function decodeUnicode(caller: string, bytes: Uint8Array): string {
  checkFits(caller, "the file", bytes.length, MAX_TEXT_BYTES);
  const mark = bytes[0] << 8 | bytes[1],
    encoding = mark === 0xfffe ? "utf-16le" : mark === 0xfeff ? "utf-16be" : "utf-8";
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch (cause) {
    throw new ParseError(`${caller}: the file is not valid ${encoding.toUpperCase()}`, { cause });
  }
}
