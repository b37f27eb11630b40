import { allocate } from "../../core/mod.ts";
import { Column, type ColumnParts } from "../_column.ts";
import { NumberStyle } from "../_number_style.ts";
import { formatNumber } from "../_number_text.ts";

/** A value as a table holds it: a number, text, or nothing. */
export type Cell = number | string | undefined;

const FIRST_CAPACITY = 16;

function spellJson(_key: string, value: unknown): unknown {
  return typeof value === "bigint" ? toCell(value) : value;
}

/**
 * The cell for a value of a record or of a typed file. An integer that a double would round is kept as text.
 *
 * @throws {TypeError} if the value is a function or a symbol, or has no JSON.
 */
export function toCell(value: unknown): Cell {
  if (typeof value === "number" || typeof value === "string") return value;
  if (value === null || value === undefined) return undefined;
  if (typeof value === "boolean") return String(value);
  if (typeof value === "bigint") return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? undefined : value.toISOString();
  const isPlain = typeof value === "object" && [Object.prototype, null].includes(Object.getPrototypeOf(value));
  if (!isPlain && !Array.isArray(value)) throw new TypeError("not a cell");
  return JSON.stringify(value, spellJson);
}

function spell(value: number | undefined): string {
  return value === undefined || Number.isNaN(value) ? "" : formatNumber(value);
}

/** Gathers a column cell by cell. It holds numbers until the first text comes, and text from then on. */
export class ColumnBuilder {
  readonly #caller: string;
  #values: Float64Array;
  #texts: string[] | undefined;
  #numberCount = 0;
  length = 0;

  constructor(caller: string, capacity: number = FIRST_CAPACITY) {
    this.#caller = caller;
    this.#values = allocate(caller, capacity);
  }

  /** Whether the column holds text. */
  get isText(): boolean {
    return this.#texts !== undefined;
  }

  /** Makes the column one of text, whatever its cells. */
  turnToText(): string[] {
    if (this.#texts) return this.#texts;
    this.#texts = Array.from(this.#values.subarray(0, this.length), spell);
    this.#values = new Float64Array(0);
    return this.#texts;
  }

  push(cell: Cell): void {
    if (typeof cell === "string") this.turnToText().push(cell);
    else if (this.#texts) this.#texts.push(spell(cell));
    else {
      if (this.length === this.#values.length) this.#grow();
      this.#values[this.length] = cell ?? NaN;
    }
    if (typeof cell === "number" && !Number.isNaN(cell)) this.#numberCount++;
    this.length++;
  }

  /** Adds missing cells until there are `length`. */
  padTo(length: number): void {
    while (this.length < length) this.push(undefined);
  }

  #grow(): void {
    const values = allocate(this.#caller, Math.max(FIRST_CAPACITY, 2 * this.length));
    values.set(this.#values);
    this.#values = values;
  }

  /** The numbers, if the only text among them is marks of missing values, such as "n/a". */
  #numbersAmongMarks(texts: readonly string[], style: NumberStyle): Float64Array | undefined {
    if (this.#numberCount === 0) return undefined;
    const spelt = texts.reduce((count, text) => count + Number(style.isNumber(text)), 0);
    return spelt === this.#numberCount ? style.parseAll(texts, ".") : undefined;
  }

  /** The column. The builder must not be used again. */
  build(parts: Pick<ColumnParts, "lines" | "style" | "isText"> = {}): Column {
    const texts = parts.isText ? this.turnToText() : this.#texts;
    if (texts) {
      const values = parts.isText ? undefined : this.#numbersAmongMarks(texts, parts.style ?? new NumberStyle());
      return new Column({ ...parts, values, cells: () => texts });
    }
    const values = this.length < this.#values.length ? this.#values.slice(0, this.length) : this.#values;
    for (const mark of parts.style?.missingValues ?? []) {
      for (let row = values.indexOf(mark); row >= 0; row = values.indexOf(mark, row)) values[row] = NaN;
    }
    return new Column({ ...parts, values });
  }
}
