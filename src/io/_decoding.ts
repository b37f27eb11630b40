import { badArgument, describe, ParseError } from "../core/mod.ts";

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
  ["compressed with gzip; read it from a path, or decompress it first", 0x1f, 0x8b],
  ["a zip archive or an .xlsx workbook; use readTable for a workbook, or extract the file", 0x50, 0x4b, 3, 4],
  ["an .xls workbook; save it as text", 0xd0, 0xcf, 0x11, 0xe0],
  ["a Parquet file; use readTable", 0x50, 0x41, 0x52, 0x31, 0x15],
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
  const zeros = [0, 0];
  const length = Math.min(bytes.length, 4096);
  for (let i = 0; i < length; i++) if (bytes[i] === 0) zeros[i & 1]++;
  if (Math.max(...zeros) < length / 16 || Math.max(...zeros) <= 4 * Math.min(...zeros)) return undefined;
  return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
}

/** A decoder that refuses bytes which are not valid in its encoding. */
export function strictDecoder(caller: string, label: string): TextDecoder {
  try {
    return new TextDecoder(label, { fatal: true });
  } catch {
    throw badArgument(caller, "encoding", 'the name of an encoding, such as "utf-8" or "shift_jis"', label);
  }
}

/** The text, or undefined if the bytes are not valid in this encoding. */
export function tryDecoding(caller: string, bytes: Uint8Array, label: string): string | undefined {
  const decoder = strictDecoder(caller, label);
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

/** The encoding that is given, or that the first bytes of a file show; undefined for UTF-8 or a code page without a mark. */
export function findEncoding(caller: string, firstBytes: Uint8Array, given?: string): string | undefined {
  const binary = findSignature(firstBytes, BINARY_FORMATS);
  if (binary) throw new ParseError(`${caller}: the input is ${binary}`);
  const known = given ?? findSignature(firstBytes, BYTE_ORDER_MARKS) ?? findUtf16(firstBytes);
  if (!given && known?.startsWith("utf-32")) throw new ParseError(`${caller}: the input is UTF-32; save it as UTF-8`);
  return known;
}

/** The error for bytes that their encoding does not allow. */
export function invalidTextError(caller: string, encoding: string | undefined): ParseError {
  return new ParseError(
    `${caller}: the input is not valid ${describe(encoding)}; it is damaged, or in another encoding`,
  );
}

/** Refuses text with a zero in it, which is the sign of a binary file. */
export function checkIsText(caller: string, text: string): void {
  if (text.includes("\0")) throw new ParseError(`${caller}: the input holds a zero byte, so it is not text`);
}

function decodeBytes(caller: string, bytes: Uint8Array): string {
  const known = findEncoding(caller, bytes);
  for (const encoding of known === undefined ? ["utf-8", "windows-1252"] : [known]) {
    const text = tryDecoding(caller, bytes, encoding);
    if (text !== undefined) return text;
  }
  throw invalidTextError(caller, known);
}

/**
 * The text of a file, without its byte-order mark or DOS end-of-file mark. The encoding is the one that the mark names,
 * else UTF-16 if it looks so, else UTF-8 if it is valid, else Windows-1252.
 */
export function decodeText(caller: string, source: FileContents): { text: string } {
  let text = typeof source === "string" ? source : decodeBytes(caller, asBytes(caller, source, "a string or bytes"));
  while (text.startsWith("\uFEFF")) text = text.slice(1);
  if (text.endsWith("\x1a")) text = text.slice(0, -1);
  checkIsText(caller, text);
  return { text };
}
