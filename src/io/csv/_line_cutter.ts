import { ParseError } from "../../core/mod.ts";
import { concatenate, lengthOfWholeLines } from "./_bytes.ts";
import { startOfFooter } from "./_margins.ts";
import { type Transcoder, withoutByteOrderMark, withoutEndMark } from "./_transcoder.ts";

/** The longest record in a file that is read in blocks. It bounds what a quote that is never closed can cost. */
export const MAX_RECORD_BYTES = 2 ** 24;

/** Turns chunks of a file, wherever they were cut, into blocks of whole lines of UTF-8, without the declared footer. */
export class LineCutter {
  readonly #caller: string;
  readonly #transcoder: Transcoder;
  readonly #narrow: ReturnType<Transcoder["narrower"]> | undefined;
  readonly #footerLines: number;
  #held: Uint8Array = new Uint8Array(0);
  #isAtStart = true;

  constructor(caller: string, transcoder: Transcoder, footerLines: number = 0) {
    this.#caller = caller;
    this.#transcoder = transcoder;
    this.#narrow = transcoder.isWide ? transcoder.narrower() : undefined;
    this.#footerLines = footerLines;
  }

  /** The lines that the next chunk completes, of which the first has the given number. */
  cut(chunk: Uint8Array, isLast: boolean, line: number): Uint8Array {
    if (this.#held.length > MAX_RECORD_BYTES) {
      throw new ParseError(`${this.#caller}: line ${line} is longer than the limit of ${MAX_RECORD_BYTES} bytes`);
    }
    const bytes = concatenate(this.#held, this.#narrow?.(chunk, isLast) ?? chunk);
    const whole = isLast ? withoutEndMark(bytes) : bytes.subarray(0, lengthOfWholeLines(bytes));
    const lines = whole.subarray(0, startOfFooter(whole, this.#footerLines));
    this.#held = bytes.subarray(lines.length);
    const block = this.#narrow ? lines : this.#transcoder.convert(lines, line);
    if (!this.#isAtStart || block.length === 0) return block;
    this.#isAtStart = false;
    return withoutByteOrderMark(block);
  }
}
