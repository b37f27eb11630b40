import { ParseError } from "../../core/mod.ts";
import { findLineEnd, skipLineEnd } from "./_bytes.ts";
import { type CommentRule, findCommentRule } from "./_comments.ts";
import { takeLines } from "./_margins.ts";
import { type CsvRecord, type Dialect, extentOf, isMarkedAsRow } from "./_records.ts";
import { textOf } from "./_text_cache.ts";
import { Tokenizer } from "./_tokenizer.ts";

/** The most lines from which a layout is judged. */
export const SAMPLE_LINES = 400;

const MAX_LINE_BYTES = 2 ** 26;
const WEIGHT_OF_DOUBTFUL_LINE = 1 / 16;
const MAX_LINES_PASSED_OVER = 2 ** 19;

/** Fewer lines will do if they are very long. */
function linesWanted(bytesTaken: number): number {
  if (bytesTaken < 2 ** 17) return SAMPLE_LINES;
  return bytesTaken < 2 ** 22 ? 40 : 3;
}

/** The start of a text, from which its layout is judged. */
export class Sample {
  readonly comments: CommentRule;
  /** Whether the text had as many lines as a sample takes. */
  readonly isFull: boolean;
  readonly #caller: string;
  readonly #bytes: Uint8Array;
  readonly #firstLine: number;
  readonly #recordsBySeparator = new Map<string, readonly CsvRecord[]>();

  constructor(caller: string, bytes: Uint8Array, firstLine: number, comment: string | undefined) {
    this.#caller = caller;
    this.#firstLine = firstLine;
    this.comments = findCommentRule(takeLines(bytes.subarray(0, 2 ** 16), 2).lines, comment);
    const length = this.#measure(bytes);
    this.#bytes = bytes.subarray(0, length);
    this.isFull = length < bytes.length;
  }

  #measure(bytes: Uint8Array): number {
    let position = 0;
    let counted = 0;
    for (let lines = 0; position < bytes.length && counted < linesWanted(position); lines++) {
      if (lines === MAX_LINES_PASSED_OVER) {
        if (counted >= 1) break;
        const problem = `the comments and empty lines above the table are over the limit of ${lines}`;
        throw new ParseError(`${this.#caller}: ${problem}; pass skipLines`);
      }
      const end = findLineEnd(bytes.subarray(0, position + MAX_LINE_BYTES + 1), position);
      if (end - position > MAX_LINE_BYTES) {
        const line = this.#firstLine + lines;
        throw new ParseError(`${this.#caller}: line ${line} is longer than the limit of ${MAX_LINE_BYTES} bytes`);
      }
      counted += this.#weigh(textOf(bytes, position, end));
      position = skipLineEnd(bytes, end);
    }
    return position;
  }

  /** Comments and empty rows say nothing about the table. A line such as `#f00,1` may be a comment or a row. */
  #weigh(line: string): number {
    const { mark } = this.comments;
    if (mark === "" || !line.startsWith(mark)) return /[^\s,;]/.test(line) ? 1 : 0;
    return ` ${mark}`.includes(line[mark.length] ?? " ") || this.comments.isDeclared ? 0 : WEIGHT_OF_DOUBTFUL_LINE;
  }

  /** Whether an ASCII character occurs in the sample. */
  includes(character: string): boolean {
    return this.#bytes.includes(character.charCodeAt(0));
  }

  /** The records that are not empty, under one dialect. Those of one file differ only in their separator. */
  records(dialect: Dialect): readonly CsvRecord[] {
    const records = this.#recordsBySeparator.get(dialect.separator) ?? this.#tokenise(dialect);
    if (records.length <= 2 * SAMPLE_LINES) this.#recordsBySeparator.set(dialect.separator, records);
    return records;
  }

  #tokenise(dialect: Dialect): CsvRecord[] {
    const records: CsvRecord[] = [];
    const tokens = new Tokenizer(this.#caller, this.#bytes, dialect, this.#firstLine);
    while (tokens.next()) {
      const record = tokens.record();
      if (extentOf(record) > 0 || isMarkedAsRow(record, true)) records.push(record);
    }
    // The sample may end inside a quoted cell.
    if (this.isFull && records.length > 1 && records.at(-1)!.malformed) records.pop();
    return records;
  }
}
