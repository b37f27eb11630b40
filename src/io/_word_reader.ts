import { describe, ParseError } from "../core/mod.ts";
import { LINE_END } from "./_decoding.ts";

/** Reads, line by line, the formats that hold words between blanks and comments after `%`. */
export class WordReader {
  readonly #caller: string;
  readonly #text: string;
  readonly #lineEnd = new RegExp(`${LINE_END}|$`, "g");
  #position = 0;
  #line = 0;

  constructor(caller: string, text: string) {
    this.#caller = caller;
    this.#text = text;
  }

  /** How many characters are left, which bounds how much a header can truthfully declare. */
  get remaining(): number {
    return Math.max(0, this.#text.length - this.#position);
  }

  /** The next line, trimmed; undefined at the end. */
  line(): string | undefined {
    if (this.remaining === 0) return undefined;
    const start = this.#position;
    this.#lineEnd.lastIndex = start;
    const end = this.#lineEnd.exec(this.#text)!;
    this.#position = end.index + end[0].length;
    this.#line++;
    return this.#text.slice(start, end.index).trim();
  }

  /** The words of the next line that is not a comment, nor blank unless `keepBlank`; undefined at the end. */
  words(keepBlank: boolean = false): string[] | undefined {
    for (let line = this.line(); line !== undefined; line = this.line()) {
      if (line === "" && keepBlank) return [];
      if (line !== "" && line[0] !== "%") return line.split("%", 1)[0].trimEnd().split(/\s+/);
    }
    return undefined;
  }

  /** The number of the line last read. */
  get lineNumber(): number {
    return Math.max(1, this.#line);
  }

  /** The error for a problem on a line, by default the last read. */
  error(problem: string, line: number = this.lineNumber): ParseError {
    return new ParseError(`${this.#caller}: line ${line}: ${problem}`);
  }

  /** A word as an integer in [min, max]. */
  integer(name: string, word: string | undefined, min: number, max: number): number {
    const value = word !== undefined && /^[+-]?\d+$/.test(word) ? Number(word) : NaN;
    if (value >= min && value <= max) return value;
    const found = word === undefined ? "missing" : describe(word);
    throw this.error(`${name} must be an integer from ${min} to ${max}, but is ${found}`);
  }
}
