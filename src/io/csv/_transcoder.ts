import { describe, ParseError } from "../../core/mod.ts";
import { checkIsText, findEncoding, invalidTextError, LINE_END, strictDecoder, tryDecoding } from "../_decoding.ts";
import { isPlainAscii } from "./_bytes.ts";
import { findForeignWord } from "./_code_page.ts";

const END_OF_FILE_MARK = 0x1a;
// Small enough for the strings that checking makes to die young.
const CHECKED_AT_ONCE = 2 ** 16;

/** The bytes without the byte-order marks of UTF-8 at their start. */
export function withoutByteOrderMark(bytes: Uint8Array): Uint8Array {
  let start = 0;
  while (bytes[start] === 0xef && bytes[start + 1] === 0xbb && bytes[start + 2] === 0xbf) start += 3;
  return bytes.subarray(start);
}

/** The bytes without the mark with which DOS ends a file. */
export function withoutEndMark(bytes: Uint8Array): Uint8Array {
  return bytes.at(-1) === END_OF_FILE_MARK ? bytes.subarray(0, -1) : bytes;
}

/** A whole text as UTF-8. */
export function encodeText(caller: string, text: string): Uint8Array {
  checkIsText(caller, text);
  return withoutEndMark(withoutByteOrderMark(new TextEncoder().encode(text)));
}

/** What some bytes are valid as, if they are UTF-8 at all. */
function classify(caller: string, bytes: Uint8Array): "ascii" | "utf-8" | undefined {
  let isAscii = true;
  for (let start = 0; start < bytes.length;) {
    let end = Math.min(bytes.length, start + CHECKED_AT_ONCE);
    for (let k = 0; k < 3 && end < bytes.length && (bytes[end] & 0xc0) === 0x80; k++) end++;
    const piece = bytes.subarray(start, end);
    start = end;
    if (isPlainAscii(piece)) continue;
    const text = tryDecoding(caller, piece, "utf-8");
    if (text === undefined) return undefined;
    checkIsText(caller, text);
    isAscii = false;
  }
  return isAscii ? "ascii" : "utf-8";
}

/**
 * Turns the bytes of a file into UTF-8. Unless an encoding is given, it is the one that a byte-order mark names, else UTF-16
 * if it looks so, else UTF-8 if it is valid, else Windows-1252 if that gives Western words.
 */
export class Transcoder {
  readonly #caller: string;
  readonly #known: string | undefined;
  /** The standard name of the known encoding. */
  readonly #standard: string | undefined;
  #guessed: "utf-8" | "windows-1252" | undefined;

  constructor(caller: string, firstBytes: Uint8Array, given: string | undefined) {
    this.#caller = caller;
    this.#known = findEncoding(caller, firstBytes, given);
    this.#standard = this.#known === undefined ? undefined : strictDecoder(caller, this.#known).encoding;
  }

  /** The encoding of what has been converted. */
  get encoding(): string {
    return this.#known ?? this.#guessed ?? "utf-8";
  }

  /** Whether a byte that is ASCII always stands for that character, so that records can be found before converting. */
  get keepsAscii(): boolean {
    return this.#standard === undefined || /^(?:utf-8|windows-|iso-8859-|koi8-|macintosh|ibm866)/.test(this.#standard);
  }

  /** Whether a line end takes two bytes, so that lines can be found only after converting. */
  get isWide(): boolean {
    return this.#standard?.startsWith("utf-16") ?? false;
  }

  /** Converts a whole file. */
  convertFile(bytes: Uint8Array): Uint8Array {
    return withoutEndMark(withoutByteOrderMark(this.convert(bytes, 1)));
  }

  /** A function that converts one chunk of UTF-16 after another, wherever they were cut. */
  narrower(): (chunk: Uint8Array, isLast: boolean) => Uint8Array {
    const decoder = strictDecoder(this.#caller, this.encoding);
    return (chunk, isLast) => {
      try {
        return this.#encode(decoder.decode(chunk, { stream: !isLast }));
      } catch (error) {
        throw error instanceof ParseError ? error : invalidTextError(this.#caller, this.#known);
      }
    };
  }

  /** Converts whole lines, of which the first has the given number. */
  convert(bytes: Uint8Array, firstLine: number): Uint8Array {
    if (this.#known === undefined) return this.#convertUnmarked(bytes, firstLine);
    if (this.#standard === "utf-8" && classify(this.#caller, bytes)) return bytes;
    const text = tryDecoding(this.#caller, bytes, this.#known);
    if (text === undefined) throw invalidTextError(this.#caller, this.#known);
    return this.#encode(text);
  }

  #encode(text: string): Uint8Array {
    checkIsText(this.#caller, text);
    return new TextEncoder().encode(text);
  }

  #convertUnmarked(bytes: Uint8Array, firstLine: number): Uint8Array {
    const validAs = classify(this.#caller, bytes);
    if (validAs === "ascii") return bytes;
    const guess = validAs ?? "windows-1252";
    if (guess !== (this.#guessed ??= guess)) {
      throw new ParseError(
        `${this.#caller}: the text from line ${firstLine} on is ${validAs ? "" : "not "}UTF-8, unlike the lines ` +
          `above; repair the file, or pass an encoding`,
      );
    }
    if (validAs) return bytes;
    const text = tryDecoding(this.#caller, bytes, guess)!;
    const converted = this.#encode(text);
    this.#checkWestern(text, firstLine);
    return converted;
  }

  #checkWestern(text: string, firstLine: number): void {
    const foreign = findForeignWord(text);
    if (!foreign) return;
    const line = firstLine - 1 + text.slice(0, foreign.index).split(new RegExp(LINE_END)).length;
    const cause = foreign.isUtf8
      ? "is UTF-8, but some other bytes of the file are not; repair it, or"
      : "is neither UTF-8 nor likely Windows-1252;";
    throw new ParseError(
      `${this.#caller}: line ${line}: ${describe(foreign.word)} ${cause} pass an encoding, such as ` +
        `"windows-1252", "windows-1250", "windows-1251", "macintosh" or "shift_jis"`,
    );
  }
}
