// Cuts JSON text into its records as it comes, so that no more than one need be held and each has a line number.

import { describe, messageOf, ParseError } from "../../core/mod.ts";

const MAX_RECORD_LENGTH = 2 ** 26;
const [LINE_FEED, QUOTE, BACKSLASH, OPEN_BRACE, CLOSE_BRACE] = [...'\n"\\{}'].map((sign) => sign.charCodeAt(0));

const MAY_NEED_REWRITING = /[:,[]\s*-?(?:\d{16}|NaN|Infinity)/;
const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?(?:\d[\d.eE+-]*|NaN|Infinity)/g;

/** What may come next between records. Records that are not in an array simply follow one another. */
type Expectation = "start" | "nextLine" | "firstItem" | "item" | "separator" | "nothing";

const TRANSITIONS: Readonly<Record<Expectation, Readonly<Record<string, Expectation | undefined>>>> = {
  start: { "[": "firstItem", "{": "nextLine" },
  nextLine: { "{": "nextLine" },
  firstItem: { "{": "separator", "]": "nothing" },
  item: { "{": "separator" },
  separator: { ",": "item", "]": "nothing" },
  nothing: {},
};

/** A record, and the line on which it starts. */
export interface JsonRecord {
  fields: Record<string, unknown>;
  line: number;
}

/** Quotes an integer that a double would round, and spells in JSON what Python writes for NaN and infinity. */
function rewriteToken(token: string): string {
  if (token.endsWith("NaN")) return "null";
  if (token.endsWith("Infinity")) return token.replace("Infinity", "1e999");
  return /^-?\d+$/.test(token) && !Number.isSafeInteger(Number(token)) ? `"${token}"` : token;
}

/** Finds the records of an array of objects, or of objects that follow one another as in JSON Lines. */
export class RecordSplitter {
  readonly #caller: string;
  #expectation: Expectation = "start";
  #line = 1;
  #recordLine = 1;
  /** The part of the current record that came in earlier chunks. */
  #unfinished = "";
  #depth = 0;
  #isInString = false;
  #isEscaped = false;

  constructor(caller: string) {
    this.#caller = caller;
  }

  /** Whether the records are those of an array. */
  get isArray(): boolean {
    return this.#expectation !== "start" && this.#expectation !== "nextLine";
  }

  /** The records that end in this piece of the text. */
  *push(text: string): Generator<JsonRecord> {
    let position = 0;
    while (position < text.length) {
      const start = this.#depth === 0 ? this.#findRecord(text, position) : position;
      position = this.#findEnd(text, start);
      this.#unfinished += text.slice(start, position);
      if (this.#unfinished.length > MAX_RECORD_LENGTH) {
        throw this.#error(this.#recordLine, `a record is over the limit of ${MAX_RECORD_LENGTH} characters`);
      }
      if (this.#depth === 0 && this.#unfinished !== "") yield this.#takeRecord();
    }
  }

  /** Checks that the text did not stop early. */
  finish(): void {
    if (this.#depth > 0) throw this.#error(this.#recordLine, "the record that starts here does not end");
    if (this.isArray && this.#expectation !== "nothing") throw this.#error(this.#line, "the array does not end");
  }

  #error(line: number, problem: string): ParseError {
    return new ParseError(`${this.#caller}: line ${line}: ${problem}`);
  }

  #findRecord(text: string, start: number): number {
    for (let position = start; position < text.length; position++) {
      const sign = text[position];
      if (sign === "\n") this.#line++;
      // Joined files have byte-order marks in their midst, and DOS ends a file with \x1a.
      if (" \n\r\t\uFEFF\x1a".includes(sign)) continue;
      const next = TRANSITIONS[this.#expectation][sign];
      if (!next) {
        const found = describe(text.slice(position, position + 20).split(/[\r\n]/)[0]);
        throw this.#error(this.#line, `expected an array of objects, or one object to a line, but found ${found}`);
      }
      this.#expectation = next;
      this.#recordLine = this.#line;
      if (sign === "{") return position;
    }
    return text.length;
  }

  /** The place after the brace that closes the record, or else the end of the text. */
  #findEnd(text: string, start: number): number {
    for (let position = start; position < text.length; position++) {
      const code = text.charCodeAt(position);
      if (code === LINE_FEED) this.#line++;
      if (this.#isEscaped) this.#isEscaped = false;
      else if (code === QUOTE) this.#isInString = !this.#isInString;
      else if (this.#isInString) this.#isEscaped = code === BACKSLASH;
      else if (code === OPEN_BRACE) this.#depth++;
      else if (code === CLOSE_BRACE && --this.#depth === 0) return position + 1;
    }
    return text.length;
  }

  #takeRecord(): JsonRecord {
    const text = this.#unfinished;
    this.#unfinished = "";
    try {
      const json = MAY_NEED_REWRITING.test(text) ? text.replace(STRING_OR_NUMBER, rewriteToken) : text;
      return { fields: JSON.parse(json), line: this.#recordLine };
    } catch (cause) {
      throw this.#error(this.#recordLine, `the record that starts here is not valid JSON: ${messageOf(cause)}`);
    }
  }
}
