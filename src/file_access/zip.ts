// Zip archives (PKWARE's APPNOTE.TXT, §4.3), over the platform's inflater. Libraries such as fflate check neither a file's
// CRC nor its declared length, so that a damaged archive would give wrong numbers in silence.

import { allocate, describe, ParseError } from "../core/mod.ts";
import { type NextChunk, queueOf } from "./_chunk_queue.ts";
import { inflate } from "./_inflate.ts";
import { MAX_UNPACKED_BYTES } from "./byte_source.ts";
import { extendCrc } from "./crc.ts";

const END_RECORD = 0x06054b50;
const ZIP64_LOCATOR = 0x07064b50;
const DIRECTORY_RECORD = 0x02014b50;
const END_RECORD_BYTES = 22;
const LONGEST_COMMENT = 0xffff;
const SEE_ZIP64 = 0xffffffff;
const STORED = 0;
const DEFLATED = 8;
const CHUNK_BYTES = 2 ** 20;

/** A file in an archive. */
interface Entry {
  isReadable: boolean;
  isDeflated: boolean;
  crc: number;
  size: number;
  packed: Uint8Array;
}

/** Whether bytes start as a zip archive does, even an empty one. */
export function isZip(start: Uint8Array): boolean {
  const signature = String.fromCharCode(...start.subarray(0, 4));
  return signature === "PK\x03\x04" || signature === "PK\x05\x06";
}

function getUint64(view: DataView, offset: number): number {
  return Number(view.getBigUint64(offset, true));
}

function findDirectory(view: DataView): { start: number; count: number } {
  const last = view.byteLength - END_RECORD_BYTES;
  for (let end = last; end >= Math.max(0, last - LONGEST_COMMENT); end--) {
    if (view.getUint32(end, true) !== END_RECORD) continue;
    if (end < 20 || view.getUint32(end - 20, true) !== ZIP64_LOCATOR) {
      return { start: view.getUint32(end + 16, true), count: view.getUint16(end + 10, true) };
    }
    const end64 = getUint64(view, end - 12);
    return { start: getUint64(view, end64 + 48), count: getUint64(view, end64 + 32) };
  }
  throw new RangeError("it has no directory");
}

/** The numbers, of which those too large for their place follow one another in the extra field with tag 1. */
function widen(view: DataView, numbers: number[], extraStart: number): number[] {
  if (!numbers.includes(SEE_ZIP64)) return numbers;
  let field = extraStart;
  while (view.getUint16(field, true) !== 1) field += 4 + view.getUint16(field + 2, true);
  let index = 0;
  return numbers.map((number) => number === SEE_ZIP64 ? getUint64(view, field + 4 + 8 * index++) : number);
}

function readDirectory(bytes: Uint8Array): Map<string, Entry> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const uint16 = (offset: number): number => view.getUint16(offset, true);
  const uint32 = (offset: number): number => view.getUint32(offset, true);
  const { start, count } = findDirectory(view);
  const entries = new Map<string, Entry>();
  let record = start;
  for (let index = 0; index < count; index++) {
    if (uint32(record) !== DIRECTORY_RECORD) throw new RangeError("its directory is broken");
    const nameEnd = record + 46 + uint16(record + 28);
    const name = new TextDecoder().decode(bytes.subarray(record + 46, nameEnd));
    const [size, packedSize, header] = widen(view, [24, 20, 42].map((offset) => uint32(record + offset)), nameEnd);
    const dataStart = header + 30 + uint16(header + 26) + uint16(header + 28);
    const isEncrypted = (uint16(record + 8) & 1) !== 0;
    const method = uint16(record + 10);
    if (method === STORED && !isEncrypted && size !== packedSize) throw new RangeError("its sizes disagree");
    entries.set(name, {
      isReadable: !isEncrypted && (method === STORED || method === DEFLATED),
      isDeflated: method === DEFLATED,
      crc: uint32(record + 16),
      size,
      packed: bytes.subarray(dataStart, dataStart + packedSize),
    });
    record = nameEnd + uint16(record + 30) + uint16(record + 32);
  }
  return entries;
}

/** The files of a zip archive that is in memory. */
export class ZipArchive {
  readonly #caller: string;
  readonly #length: number;
  readonly #entries: ReadonlyMap<string, Entry>;

  constructor(caller: string, bytes: Uint8Array) {
    this.#caller = caller;
    this.#length = bytes.length;
    try {
      this.#entries = readDirectory(bytes);
    } catch (cause) {
      throw new ParseError(`${caller}: the zip archive is damaged or cut short`, { cause });
    }
  }

  /** The names of the files, in order, without the folders. */
  get names(): string[] {
    return [...this.#entries.keys()].filter((name) => !name.endsWith("/"));
  }

  #entry(name: string): Entry {
    const entry = this.#entries.get(name);
    if (entry?.isReadable) return entry;
    const problem = entry ? "is encrypted, or packed by another method than deflate" : "is not in the archive";
    throw new ParseError(`${this.#caller}: ${describe(name)} ${problem}`);
  }

  /** Refuses files that together unpack to more than the limit, and to more than the archive takes already. */
  checkUnpackedSize(names: readonly string[]): void {
    const total = names.reduce((sum, name) => sum + this.#entry(name).size, 0);
    if (total <= Math.max(MAX_UNPACKED_BYTES, this.#length)) return;
    throw new ParseError(
      `${this.#caller}: the archive unpacks to ${total} bytes, but the limit is ${MAX_UNPACKED_BYTES}`,
    );
  }

  #damage(name: string): string {
    return `${this.#caller}: ${describe(name)} in the archive is damaged`;
  }

  /** A file in chunks, without the cost of its checksum. No data may be taken from them. */
  async *uncheckedChunks(name: string): AsyncGenerator<Uint8Array> {
    this.checkUnpackedSize([name]);
    const entry = this.#entry(name);
    const damage = this.#damage(name);
    const packed = queueOf([entry.packed]);
    const next: NextChunk = entry.isDeflated ? inflate(packed, "deflate-raw", damage) : () => packed.take(CHUNK_BYTES);
    let length = 0;
    for (let chunk = await next(); chunk; chunk = await next()) {
      length += chunk.length;
      if (length > entry.size) throw new ParseError(`${damage} (it is longer than it claims)`);
      yield chunk;
    }
    if (length < entry.size) throw new ParseError(`${damage} (it is shorter than it claims)`);
  }

  /** A file in chunks. Damage may show only after the last. */
  async *chunks(name: string): AsyncGenerator<Uint8Array> {
    let crc = 0;
    for await (const chunk of this.uncheckedChunks(name)) {
      crc = extendCrc(crc, chunk);
      yield chunk;
    }
    if (crc !== this.#entry(name).crc) throw new ParseError(`${this.#damage(name)} (its checksum differs)`);
  }

  /** A whole file. */
  async read(name: string): Promise<Uint8Array> {
    this.checkUnpackedSize([name]);
    const { size } = this.#entry(name);
    const bytes = new Uint8Array(allocate(this.#caller, Math.ceil(size / 8)).buffer, 0, size);
    let offset = 0;
    for await (const chunk of this.chunks(name)) {
      bytes.set(chunk, offset);
      offset += chunk.length;
    }
    return bytes;
  }
}
