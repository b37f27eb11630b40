const SLOTS = 4096;
const LONGEST_CACHED = 48;

let decoder: TextDecoder | undefined;

/** The text of some UTF-8. */
export function textOf(bytes: Uint8Array, start: number, end: number): string {
  decoder ??= new TextDecoder("utf-8", { ignoreBOM: true });
  return decoder.decode(bytes.subarray(start, end));
}

function spells(text: string, bytes: Uint8Array, start: number, end: number): boolean {
  if (text.length !== end - start) return false;
  for (let k = 0; k < text.length; k++) {
    if (text.charCodeAt(k) !== bytes[start + k]) return false;
  }
  return true;
}

/** Turns UTF-8 into strings. A short one that recurs, as the names of categories do, is made and stored only once. */
export class TextCache {
  readonly #slots: (string | undefined)[] = new Array(SLOTS);

  /** The text of the bytes from `start` up to `end`. */
  get(bytes: Uint8Array, start: number, end: number): string {
    if (end - start > LONGEST_CACHED) return textOf(bytes, start, end);
    let hash = 0;
    let allBits = 0;
    for (let position = start; position < end; position++) {
      hash = Math.imul(hash, 31) + bytes[position] | 0;
      allBits |= bytes[position];
    }
    if (allBits > 127) return textOf(bytes, start, end);
    const slot = hash & (SLOTS - 1);
    const cached = this.#slots[slot];
    if (cached !== undefined && spells(cached, bytes, start, end)) return cached;
    const text: string = Reflect.apply(String.fromCharCode, undefined, bytes.subarray(start, end));
    this.#slots[slot] = text;
    return text;
  }
}
