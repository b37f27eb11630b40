import { checkFits, ParseError } from "../core/mod.ts";
import type { ByteLimit } from "./byte_source.ts";

const ENCODINGS_BY_MARK: ReadonlyMap<number, string> = new Map([[0xfffe, "utf-16le"], [0xfeff, "utf-16be"]]);

/** Just under the engine's longest string. */
export const MAX_TEXT_BYTES: number = 500 * 2 ** 20;

/** For a file that is decoded whole: the engine's longest string. */
export const TEXT_LIMIT: ByteLimit = { bytes: 2 ** 29 - 24 };

/** Decodes UTF-8, or UTF-16 with the byte-order mark that Windows editors give it. */
export function decodeUnicode(caller: string, bytes: Uint8Array): string {
  checkFits(caller, "the file", bytes.length, MAX_TEXT_BYTES);
  const mark = bytes[0] << 8 | bytes[1];
  const encoding = ENCODINGS_BY_MARK.get(mark) ?? "utf-8";
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch (cause) {
    throw new ParseError(`${caller}: the file is not valid ${encoding.toUpperCase()}`, { cause });
  }
}
