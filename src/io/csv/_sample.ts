import { type CsvRecord, type Dialect, extentOf, forEachRecord, isMarkedAsRow, normalise } from "./_records.ts";

const MAX_LINES = 400;
const MIN_LINES = 40;
const ENOUGH_CHARACTERS = 2 ** 17;

/** The start of a text, from which its layout is judged. */
export class Sample {
  readonly #text: string;
  readonly #complete: boolean;
  readonly #firstLine: number;

  constructor(text: string, firstLine: number) {
    const lineEnds = /[\r\n]+|$/g;
    let end = 0;
    for (let lines = 0; end < text.length && lines < (end < ENOUGH_CHARACTERS ? MAX_LINES : MIN_LINES);) {
      const lineEnd = lineEnds.exec(text)!;
      // Comments and empty rows say nothing about the table, however many there are.
      if (!/^#|^[\s,;]*$/.test(text.slice(end, lineEnd.index))) lines++;
      end = lineEnds.lastIndex;
    }
    this.#text = text.slice(0, end);
    this.#complete = end === text.length;
    this.#firstLine = firstLine;
  }

  /** Whether a character occurs in the sample. */
  includes(character: string): boolean {
    return this.#text.includes(character);
  }

  /** The records that are not empty, under one dialect. */
  records(dialect: Dialect): CsvRecord[] {
    const records: CsvRecord[] = [];
    forEachRecord(normalise(this.#text, dialect), dialect, this.#firstLine, (record) => {
      if (extentOf(record) === 0 && !isMarkedAsRow(record, true)) return;
      // If the originals were kept, the engine would learn to allocate every later record as long-lived.
      records.push({ ...record, cells: record.cells.slice(), quoted: record.quoted.slice() });
    });
    // The sample may end inside a quoted cell.
    if (!this.#complete && records.length > 1 && records.at(-1)!.malformed) records.pop();
    return records;
  }
}
