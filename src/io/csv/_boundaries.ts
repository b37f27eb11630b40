// Divides a file between readers without reading all of it. A line end in the middle of a file may lie inside quotes, so
// the text from there on is tokenised on both assumptions, until one is refuted or they agree (Ge et al., 2019).

import type { ByteSource } from "../../file_access/mod.ts";
import { concatenate, findLineEnd, lengthOfWholeLines, QUOTE, skipLineEnd } from "./_bytes.ts";
import { MAX_RECORD_BYTES } from "./_line_cutter.ts";
import type { Opening } from "./_opening.ts";
import { isSureRow } from "./_sure_row.ts";
import { Tokenizer } from "./_tokenizer.ts";

const WINDOW_BYTES = 2 ** 18;

/** Gets each record and where it ends in the file, and says whether to stop. */
type Visitor = (tokens: Tokenizer, end: number) => boolean;

/** Finds where records start in a file that can be read at any position. */
export class BoundaryFinder {
  readonly #source: ByteSource;
  readonly #size: number;
  readonly #opening: Opening;

  constructor(source: ByteSource, size: number, opening: Opening) {
    this.#source = source;
    this.#size = size;
    this.#opening = opening;
  }

  /**
   * Where part `index` of `count` starts: right below the first sure row that ends beyond its even share. Nothing above
   * such a row bears on what is below it.
   */
  async startOfPart(index: number, count: number): Promise<number> {
    if (index === 0) return 0;
    if (index === count) return this.#size;
    const target = Math.max(this.#opening.length, Math.floor(this.#size * index / count));
    let boundary = this.#size;
    await this.#walk(await this.#findRecordBefore(target), false, (tokens, end) => {
      const isFound = end > target && isSureRow(tokens, this.#opening.layout);
      if (isFound) boundary = end;
      return isFound;
    });
    return boundary;
  }

  /** The number of the line that starts at a boundary, which takes a pass over all that is above it. */
  async lineAt(boundary: number): Promise<number> {
    let line = this.#opening.layout.marginLines + 1;
    await this.#walk(this.#opening.firstRecord, false, (tokens, end) => {
      line += tokens.nextLine - tokens.line;
      return end >= boundary;
    });
    return line;
  }

  /** The start of a record at or before `target`. Only if the text near it proves none is that the first of the file. */
  async #findRecordBefore(target: number): Promise<number> {
    const { firstRecord } = this.#opening;
    const windowStart = target - WINDOW_BYTES;
    if (windowStart <= firstRecord) return firstRecord;
    const window = await this.#source.readAt(windowStart, WINDOW_BYTES);
    const lineEnd = findLineEnd(window, 0);
    if (lineEnd > WINDOW_BYTES / 2) return firstRecord;
    const lineStart = windowStart + skipLineEnd(window, lineEnd);
    if (!this.#opening.layout.dialect.quotes) return lineStart;

    const ifOutside = await this.#lastStartUpTo(target, lineStart, false);
    const ifInside = await this.#lastStartUpTo(target, lineStart, true);
    const possible = new Set([ifOutside, ifInside].filter((start) => start !== undefined));
    return possible.size === 1 ? [...possible][0] : firstRecord;
  }

  /** The last record start up to `target` on one assumption; undefined if that makes the file malformed. */
  async #lastStartUpTo(target: number, from: number, isInsideQuotes: boolean): Promise<number | undefined> {
    let last = isInsideQuotes ? this.#opening.firstRecord : from;
    let isMalformed = false;
    const isWalked = await this.#walk(from, isInsideQuotes, (tokens, end) => {
      isMalformed = tokens.malformed;
      if (end <= target) last = end;
      return isMalformed || end >= target;
    });
    return isWalked && !isMalformed ? last : undefined;
  }

  /** Visits the records from a position on. It gives false if one is longer than any may be. */
  async #walk(from: number, isInsideQuotes: boolean, visit: Visitor): Promise<boolean> {
    const { caller, dialect } = this.#opening.layout;
    let position = from;
    let wanted = 2 * WINDOW_BYTES;
    while (position < this.#size) {
      const stored = await this.#source.readAt(position, Math.min(wanted, this.#size - position));
      const isLast = position + stored.length === this.#size;
      const lines = isLast ? stored : stored.subarray(0, lengthOfWholeLines(stored));
      const opener = isInsideQuotes && position === from ? Uint8Array.of(QUOTE) : new Uint8Array(0);
      const origin = position - opener.length;
      const tokens = new Tokenizer(caller, concatenate(opener, lines), dialect, 1, isLast);
      while (tokens.next()) {
        if (visit(tokens, origin + tokens.position)) return true;
      }
      if (tokens.position > 0) position = origin + tokens.position;
      else if (wanted > MAX_RECORD_BYTES) return false;
      else wanted = MAX_RECORD_BYTES + 2 ** 21;
    }
    return true;
  }
}
