import { ArgumentError, borrowColumn, describe, SauroError } from "../../core/mod.ts";
import type { DateOrder } from "../../dates/mod.ts";
import type { Table } from "../../io/mod.ts";
import { readingsOf } from "./dates.ts";

/** A column as its distinct values, and each row's position among them; −1 if it is missing. */
export interface Dictionary {
  levels: string[];
  codes: Int32Array;
}

/** What the columns of a whole table hold, which some of its rows may not show. */
export interface Kinds {
  numeric: ReadonlySet<string>;
  /** For each column of text, the orders in which all its cells are dates. */
  dateOrders: ReadonlyMap<string, readonly DateOrder[]>;
}

/** Numbers the distinct cells, and gives the first row of each. */
function numberCells(cells: ArrayLike<string | number>): { codes: Int32Array; firstRows: number[] } {
  const known = new Map<string | number, number>();
  const codes = new Int32Array(cells.length);
  const firstRows: number[] = [];
  for (let i = 0; i < cells.length; i++) {
    let code = known.get(cells[i]);
    if (code === undefined) {
      code = firstRows.push(i) - 1;
      known.set(cells[i], code);
    }
    codes[i] = code;
  }
  return { codes, firstRows };
}

function firstInfinite(values: Float64Array): number | undefined {
  for (let i = 0; i < values.length; i++) if (Math.abs(values[i]) === Infinity) return values[i];
  return undefined;
}

/** Whether the one column of a table holds numbers. Cells that were given as text are text, even if they spell numbers. */
function holdsNumbers(column: Table): boolean {
  if (column.numericColumns.length === 0) return false;
  const [cell] = column.head(1).toRecords().flatMap(Object.values);
  // A record also has text for an integer that a double would round.
  return typeof cell !== "string" || Math.abs(Number(cell)) > Number.MAX_SAFE_INTEGER;
}

/** The columns of a table in the forms that a model reads, each made once. */
export class Columns {
  readonly caller: string;
  readonly table: Table;
  readonly kinds: Kinds | undefined;
  readonly #numbers = new Map<string, Float64Array>();
  readonly #dictionaries = new Map<string, Dictionary>();

  /** `kinds` is given if it was judged from more rows than these. */
  constructor(caller: string, table: Table, kinds?: Kinds) {
    this.caller = caller;
    this.table = table;
    this.kinds = kinds;
  }

  /** Runs a method of the table, with its errors under the name of what the user called. */
  #ask<T>(question: () => T): T {
    try {
      return question();
    } catch (cause) {
      if (!(cause instanceof SauroError)) throw cause;
      throw new (cause.constructor as typeof SauroError)(cause.message.replace(/^Table\.\w+/, this.caller), { cause });
    }
  }

  /** Whether a column holds numbers. It throws if there is no such column. */
  isNumeric(name: string): boolean {
    const column = this.#ask(() => this.table.select([name]));
    return this.kinds?.numeric.has(name) ?? this.#ask(() => holdsNumbers(column));
  }

  /** The numbers, with NaN for the missing ones. They are the table's own, so they must not be written to. */
  numbers(name: string): Float64Array {
    let values = this.#numbers.get(name);
    if (values) return values;
    values = borrowColumn(this.caller, this.table, name).numbers(this.caller, name);
    const infinite = firstInfinite(values);
    if (infinite) {
      throw new ArgumentError(
        `${this.caller}: column ${describe(name)} holds ${infinite}; ` +
          `if that marks a missing value, read the file with missing: [${infinite}]`,
      );
    }
    this.#numbers.set(name, values);
    return values;
  }

  /** The column as text. */
  dictionary(name: string): Dictionary {
    return this.#dictionaryOf(name, () => borrowColumn(this.caller, this.table, name).cells);
  }

  /** The column as class labels. Among numbers, 1 and 1.0 are the same label. */
  labels(name: string): Dictionary {
    return this.isNumeric(name) ? this.#dictionaryOf(name, () => this.numbers(name)) : this.dictionary(name);
  }

  #dictionaryOf(name: string, read: () => ArrayLike<string | number>): Dictionary {
    let dictionary = this.#dictionaries.get(name);
    if (dictionary) return dictionary;
    const cells = read();
    const { codes, firstRows } = numberCells(cells);
    // Only the table knows its marks for a missing value, and it is asked about each distinct cell once.
    const isMissing = this.table.select([name]).selectRows(firstRows).isMissing(name);
    const levels: string[] = [];
    const renumbered = firstRows.map((row, code) => isMissing[code] ? -1 : levels.push(String(cells[row])) - 1);
    if (levels.length < firstRows.length) codes.forEach((code, i) => codes[i] = renumbered[code]);
    dictionary = { levels, codes };
    this.#dictionaries.set(name, dictionary);
    return dictionary;
  }

  /** The rows that have a value in this column. */
  having(name: string): Columns {
    const lacksSome = this.isNumeric(name)
      ? this.numbers(name).includes(NaN)
      : this.dictionary(name).codes.includes(-1);
    return lacksSome ? new Columns(this.caller, this.table.dropMissing([name]), this.kinds) : this;
  }

  /** Judges what some columns hold. */
  kindsOf(names: readonly string[]): Kinds {
    const numeric = new Set(names.filter((name) => this.isNumeric(name)));
    const ordersOf = (name: string): DateOrder[] => readingsOf(this.dictionary(name).levels).map(([order]) => order);
    const texts = names.filter((name) => !numeric.has(name));
    return { numeric, dateOrders: new Map(texts.map((name) => [name, ordersOf(name)])) };
  }
}

/** A number for each row of a dictionary, from one for each level. */
export function spreadOverRows({ codes }: Dictionary, ofLevels: ArrayLike<number>): Float64Array {
  const values = new Float64Array(codes.length);
  for (let i = 0; i < codes.length; i++) values[i] = codes[i] < 0 ? NaN : ofLevels[codes[i]];
  return values;
}
