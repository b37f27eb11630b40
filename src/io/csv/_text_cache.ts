const SLOT_BITS = 12;
const SLOTS = 2 ** SLOT_BITS;
const GOLDEN = 0x9e3779b1 | 0;
const LONGEST_CACHED = 48;

let decoder: TextDecoder | undefined;

/** The text of some UTF-8. */
export function textOf(bytes: Uint8Array, start: number, end: number): string {
  decoder ??= new TextDecoder("utf-8", { ignoreBOM: true });
  return decoder.decode(bytes.subarray(start, end));
}

/** Turns pieces of UTF-8 into strings. A short one that recurs, as the names of categories do, is made only once. */
export class TextCache {
  readonly #bytes: Uint8Array;
  readonly #view: DataView;
  /** For each slot: a text, and where it was met. */
  readonly #texts: string[] = new Array(SLOTS).fill("");
  readonly #starts = new Int32Array(SLOTS);
  readonly #lengths = new Int32Array(SLOTS);
  /** Room for the codes of a text of each length. */
  readonly #codes: (number[] | undefined)[] = new Array(LONGEST_CACHED + 1);

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
    this.#view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  /** The text of the bytes from `start` up to `end`. */
  get(start: number, end: number): string {
    const length = end - start;
    if (length === 0) return "";
    if (length > LONGEST_CACHED) return textOf(this.#bytes, start, end);
    const slot = this.#hash(start, end) >>> (32 - SLOT_BITS);
    if (this.#lengths[slot] !== length || !this.#areEqual(this.#starts[slot], start, length)) {
      this.#texts[slot] = this.#spell(start, end);
      this.#starts[slot] = start;
      this.#lengths[slot] = length;
    }
    return this.#texts[slot];
  }

  /** For a short text in ASCII, this is several times quicker than the decoder. */
  #spell(start: number, end: number): string {
    const codes = this.#codes[end - start] ??= new Array(end - start).fill(0);
    for (let k = 0; k < codes.length; k++) {
      codes[k] = this.#bytes[start + k];
      if (codes[k] > 127) return textOf(this.#bytes, start, end);
    }
    return String.fromCharCode(...codes);
  }

  /** Multiplicative hashing (Knuth, TAOCP 3, 6.4), four bytes at a time. */
  #hash(start: number, end: number): number {
    let hash = 0;
    let position = start;
    for (; position + 4 <= end; position += 4) hash = Math.imul(hash ^ this.#view.getInt32(position, true), GOLDEN);
    for (; position < end; position++) hash = Math.imul(hash ^ this.#bytes[position], GOLDEN);
    return hash;
  }

  #areEqual(first: number, second: number, length: number): boolean {
    let k = 0;
    for (; k + 4 <= length; k += 4) {
      if (this.#view.getInt32(first + k, true) !== this.#view.getInt32(second + k, true)) return false;
    }
    for (; k < length; k++) {
      if (this.#bytes[first + k] !== this.#bytes[second + k]) return false;
    }
    return true;
  }
}
