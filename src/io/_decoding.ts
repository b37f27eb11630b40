import { badArgument, checkString, describe, ParseError } from "../core/mod.ts";

/** The contents of a file: its text, or its bytes. */
export type FileContents = string | Uint8Array | ArrayBuffer;

/** The pattern of a line end. CR CR LF is what a CR LF becomes when Windows translates it a second time. */
export const LINE_END = "(?:\\r{0,2}\\n|\\r)";

const BYTE_ORDER_MARKS: readonly (readonly [string, ...number[]])[] = [
  ["utf-8", 0xef, 0xbb, 0xbf],
  ["utf-32le", 0xff, 0xfe, 0, 0],
  ["utf-32be", 0, 0, 0xfe, 0xff],
  ["utf-16le", 0xff, 0xfe],
  ["utf-16be", 0xfe, 0xff],
];

const BINARY_FORMATS: readonly (readonly [string, ...number[]])[] = [
  ["compressed with gzip; decompress it first", 0x1f, 0x8b],
  ["a zip archive or an .xlsx workbook; extract it, or save it as text", 0x50, 0x4b, 3, 4],
  ["an .xls workbook; save it as text", 0xd0, 0xcf, 0x11, 0xe0],
  ["an .npy file; use readNpy", 0x93, 0x4e, 0x55, 0x4d, 0x50, 0x59],
];

// What Windows-1252 has at 0x80 to 0x9f. Some versions of Node decode it as Latin-1, which has control codes there.
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/** The bytes of a `Uint8Array` or an `ArrayBuffer`. */
export function asBytes(caller: string, source: unknown, requirement: string): Uint8Array {
  if (source instanceof Uint8Array) return source;
  if (source instanceof ArrayBuffer) return new Uint8Array(source);
  throw badArgument(caller, "source", requirement, source);
}

function findSignature(bytes: Uint8Array, signatures: typeof BYTE_ORDER_MARKS): string | undefined {
  return signatures.find(([, ...signature]) => signature.every((byte, i) => bytes[i] === byte))?.[0];
}

/** UTF-16 without a mark shows in the zero halves of its digits, separators and line ends. */
function findUtf16(bytes: Uint8Array): string | undefined {
  const zeros = [0, 0], length = Math.min(bytes.length, 4096);
  for (let i = 0; i < length; i++) if (bytes[i] === 0) zeros[i & 1]++;
  if (Math.max(...zeros) < length / 16 || Math.max(...zeros) <= 4 * Math.min(...zeros)) return undefined;
  return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
}

/** The text, or undefined if the bytes are not valid in this encoding. */
function tryDecoding(caller: string, bytes: Uint8Array, label: string): string | undefined {
  let decoder: TextDecoder;
  try {
    decoder = new TextDecoder(label, { fatal: true });
  } catch {
    throw badArgument(caller, "encoding", 'the name of an encoding, such as "utf-8" or "shift_jis"', label);
  }
  try {
    // Lenient UTF-8 decoding is several times faster, and is right whenever it replaces nothing.
    const lenient = decoder.encoding === "utf-8" ? new TextDecoder().decode(bytes) : "\uFFFD";
    const text = lenient.includes("\uFFFD") ? decoder.decode(bytes) : lenient;
    if (decoder.encoding !== "windows-1252") return text;
    return text.replace(/[\x80-\x9f]/g, (code) => WINDOWS_1252[code.charCodeAt(0) - 0x80]);
  } catch (cause) {
    if (bytes.length < 2 ** 29 - 24) return undefined;
    throw new ParseError(`${caller}: ${bytes.length} bytes are more text than the engine can hold`, { cause });
  }
}

function decodeBytes(caller: string, bytes: Uint8Array, given?: string): { text: string; encoding: string } {
  const binary = findSignature(bytes, BINARY_FORMATS);
  if (binary) throw new ParseError(`${caller}: the input is ${binary}`);
  const known = given ?? findSignature(bytes, BYTE_ORDER_MARKS) ?? findUtf16(bytes);
  if (!given && known?.startsWith("utf-32")) throw new ParseError(`${caller}: the input is UTF-32; save it as UTF-8`);
  for (const encoding of known === undefined ? ["utf-8", "windows-1252"] : [known]) {
    const text = tryDecoding(caller, bytes, encoding);
    if (text !== undefined) return { text, encoding };
  }
  throw new ParseError(`${caller}: the input is not valid ${describe(known)}; it is damaged, or in another encoding`);
}

/**
 * The text of a file, without its byte-order mark or DOS end-of-file mark. Unless `encoding` is given, it is the one that
 * the mark names, else UTF-16 if it looks so, else UTF-8 if it is valid, else Windows-1252.
 */
export function decodeText(
  caller: string,
  source: FileContents,
  encoding?: string,
): { text: string; encoding: string | undefined } {
  if (encoding !== undefined) checkString(caller, "encoding", encoding);
  const decoded = typeof source === "string"
    ? { text: source, encoding: undefined }
    : decodeBytes(caller, asBytes(caller, source, "a string or bytes"), encoding);
  let { text } = decoded;
  while (text.startsWith("\uFEFF")) text = text.slice(1);
  if (text.endsWith("\x1a")) text = text.slice(0, -1);
  if (text.includes("\0")) throw new ParseError(`${caller}: the input holds a zero byte, so it is not text`);
  return { text, encoding: decoded.encoding };
}

/**
 * Any bytes are valid Windows-1252, so a guess that they are is checked here. Western words have no long runs of accented
 * letters and signs, which other alphabets turn into, nor the pairs that UTF-8 turns into.
 */
export function checkWestern(caller: string, text: string): void {
  for (const { 0: run, index } of text.matchAll(/[^\t-~]{2,}/g)) {
    const isUtf8 = /^(?:[ÂÃ][\xa0-\xbf]|â€)/.test(run);
    if (!isUtf8 && new Set(run).size < 4) continue;
    const line = text.slice(0, index).split(new RegExp(LINE_END)).length;
    const cause = isUtf8
      ? "is UTF-8, but some other bytes of the file are not; repair it, or"
      : "is neither UTF-8 nor likely Windows-1252;";
    throw new ParseError(
      `${caller}: line ${line}: ${
        describe(run)
      } ${cause} pass an encoding, such as "windows-1252", "windows-1251" or "shift_jis"`,
    );
  }
}
