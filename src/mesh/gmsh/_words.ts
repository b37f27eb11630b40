import { describe, ParseError } from "../../core/mod.ts";

const DECIMAL = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;
const SPACE = 32;

/** The words of a text, one after another, with errors that name the line. */
export class Words {
  readonly #caller: string;
  readonly #text: string;
  #position = 0;

  constructor(caller: string, text: string) {
    this.#caller = caller;
    this.#text = text;
  }

  /** The next word; "" at the end of the text. */
  next(): string {
    const text = this.#text;
    let start = this.#position;
    while (start < text.length && text.charCodeAt(start) <= SPACE) start++;
    let end = start;
    while (end < text.length && text.charCodeAt(end) > SPACE) end++;
    this.#position = end;
    return text.slice(start, end);
  }

  /** What is left of the current line, trimmed. */
  restOfLine(): string {
    const [rest] = this.#text.slice(this.#position).match(/^[^\r\n]*/)!;
    this.#position += rest.length;
    return rest.trim();
  }

  /** Requires the next word to be this one. */
  expect(wanted: string): void {
    const word = this.next();
    if (word !== wanted) throw this.#unexpected(wanted, word);
  }

  /** Moves past the next occurrence of a word. */
  skipPast(wanted: string): void {
    const found = this.#text.indexOf(wanted, this.#position);
    if (found < 0) throw this.error(`${describe(wanted)} is missing`);
    this.#position = found + wanted.length;
  }

  /** A finite number. `what` describes it, as in "a coordinate". */
  number(what: string): number {
    const word = this.next();
    const value = Number(word);
    if (!DECIMAL.test(word) || !Number.isFinite(value)) throw this.#unexpected(what, word);
    return value;
  }

  /** An integer in [min, max]. */
  integer(what: string, min: number = 0, max: number = Number.MAX_SAFE_INTEGER): number {
    const value = this.number(what);
    if (!Number.isInteger(value)) throw this.#unexpected(what, String(value));
    if (value < min || value > max) throw this.error(`${what} must be from ${min} to ${max}, but is ${value}`);
    return value;
  }

  /** An error at the word that was read last. */
  error(message: string): ParseError {
    const breaks = /\r\n?|\n/g;
    let line = 1;
    while (breaks.test(this.#text) && breaks.lastIndex <= this.#position) line++;
    return new ParseError(`${this.#caller}: line ${line}: ${message}`);
  }

  #unexpected(what: string, word: string): ParseError {
    return this.error(`expected ${what}, but ${word === "" ? "the file ends" : `found ${describe(word)}`}`);
  }
}
