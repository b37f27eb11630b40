const QUOTE = 0x22;
const COLON = 0x3a;
const BACKSLASH = 0x5c;
const OPEN_BRACE = 0x7b;
const CLOSE_BRACE = 0x7d;

/** Counts the records in UTF-8 JSON, many times quicker than they can be parsed, so that too many are refused early. */
export class Census {
  recordCount = 0;
  /** The most keys in one record. */
  mostKeys = 0;
  #keyCount = 0;
  #depth = 0;
  #isInString = false;
  /** 1 if the last chunk ended in the backslash of an escape. */
  #bytesToSkip = 0;

  /** Goes through the next chunk of the text. */
  add(chunk: Uint8Array): void {
    let depth = this.#depth;
    let isInString = this.#isInString;
    let position = this.#bytesToSkip;
    for (; position < chunk.length; position++) {
      const byte = chunk[position];
      if (byte === QUOTE) isInString = !isInString;
      else if (byte < COLON) continue;
      else if (byte === BACKSLASH) position++;
      else if (isInString) continue;
      else if (byte === COLON && depth === 1) this.#keyCount++;
      else if (byte === OPEN_BRACE) depth++;
      else if (byte === CLOSE_BRACE && --depth === 0) this.#endRecord();
    }
    this.#depth = depth;
    this.#isInString = isInString;
    this.#bytesToSkip = position - chunk.length;
  }

  #endRecord(): void {
    this.recordCount++;
    if (this.#keyCount > this.mostKeys) this.mostKeys = this.#keyCount;
    this.#keyCount = 0;
  }
}
