// Saved objects are plain JSON, `{ format: 1, type: "LinReg", … }`. What one release writes, every later one must read.

import { describe } from "./arguments.ts";
import { messageOf, ParseError } from "./errors.ts";

/** The newest version of the saved formats. */
export const SAVED_FORMAT = 1;

/** What `toJSON` returns and `fromJSON` reads. `JSON.stringify` keeps every number in it exactly. */
export interface SavedObject {
  /** The version of the layout. */
  format: number;
  /** The name of the class that wrote it. */
  type: string;
  /** The class's own fields. */
  [field: string]: unknown;
}

/** A double in JSON. The four values that `JSON.stringify` would change are spelt as strings. */
export type SavedNumber = number | "NaN" | "Infinity" | "-Infinity" | "-0";

/** A double in the form that survives `JSON.stringify` to the bit. */
export function saveNumber(value: number): SavedNumber {
  if (Object.is(value, -0)) return "-0";
  return Number.isFinite(value) ? value : String(value) as SavedNumber;
}

/** {@linkcode saveNumber} of each element. */
export function saveNumbers(values: ArrayLike<number>): SavedNumber[] {
  return Array.from(values, saveNumber);
}

/** The inverse of {@linkcode saveNumber}; undefined for anything that it cannot have written. */
export function loadNumber(value: unknown): number | undefined {
  if (typeof value === "number") return value;
  return value === "NaN" || value === "Infinity" || value === "-Infinity" || value === "-0" ? Number(value) : undefined;
}

/** The saved form of an instance of the class named `type`. Doubles in `fields` must have gone through `saveNumber`. */
export function saveObject(type: string, fields: Record<string, unknown>): SavedObject {
  return { format: SAVED_FORMAT, type, ...fields };
}

/** Reads the fields of an object or of its JSON text. Whatever is missing or of the wrong kind is a `ParseError`. */
export class SavedFields {
  readonly #caller: string;
  readonly #fields: Record<string, unknown>;
  readonly #path: string;

  /** `path` is where a nested object lies in the outermost one, as in `models[2]`. */
  constructor(caller: string, source: unknown, path: string = "") {
    if (typeof source === "string" && path === "") {
      try {
        source = JSON.parse(source.replace(/^\uFEFF/, ""));
      } catch (cause) {
        throw new ParseError(`${caller}: the text is not valid JSON: ${messageOf(cause)}`, { cause });
      }
    }
    if (typeof source !== "object" || source === null || Array.isArray(source)) {
      throw new ParseError(`${caller}: ${path || "the saved value"} must be an object, but is ${describe(source)}`);
    }
    this.#caller = caller;
    this.#fields = source as Record<string, unknown>;
    this.#path = path && `${path}.`;
  }

  /** The names of the fields. */
  keys(): string[] {
    return Object.keys(this.#fields);
  }

  /** A field as it stands, unchecked; undefined if it is absent. */
  raw(key: string): unknown {
    return Object.hasOwn(this.#fields, key) ? this.#fields[key] : undefined;
  }

  /** Whether a field is present and not null. */
  has(key: string): boolean {
    return (this.raw(key) ?? null) !== null;
  }

  /** The error for a field that is not what `requirement` says, as in "ascending". */
  invalid(key: string, requirement: string, value: unknown = this.raw(key)): ParseError {
    const found = value === undefined ? "missing" : describe(value);
    return new ParseError(`${this.#caller}: ${this.#path}${key} must be ${requirement}, but is ${found}`);
  }

  /** Any double. */
  number(key: string): number {
    return this.#double(key, this.raw(key), false);
  }

  /** A finite double. */
  finite(key: string): number {
    return this.#double(key, this.raw(key), true);
  }

  #double(key: string, saved: unknown, finite: boolean): number {
    const value = loadNumber(saved);
    if (value !== undefined && (!finite || Number.isFinite(value))) return value;
    throw this.invalid(key, finite ? "a finite number" : "a number", saved);
  }

  /** An integer in [min, max]. */
  integer(key: string, min: number = 0, max: number = Number.MAX_SAFE_INTEGER): number {
    const value = this.raw(key) as number;
    if (Number.isInteger(value) && value >= min && value <= max) return value;
    throw this.invalid(key, max < Number.MAX_SAFE_INTEGER ? `an integer from ${min} to ${max}` : `an integer ≥ ${min}`);
  }

  /** True or false. */
  boolean(key: string): boolean {
    return this.choice(key, [true, false]);
  }

  /** One of the listed values. */
  choice<T>(key: string, choices: readonly T[]): T {
    const value = this.raw(key) as T;
    if (!choices.includes(value)) throw this.invalid(key, choices.map(describe).join(" or "));
    return value;
  }

  /** An array, of exactly `length` items if that is given. The items are unchecked. */
  list(key: string, length?: number): unknown[] {
    const items = this.raw(key);
    if (!Array.isArray(items)) throw this.invalid(key, "an array");
    if (length !== undefined && items.length !== length) throw this.invalid(`${key}.length`, `${length}`, items.length);
    return items;
  }

  /** An array of any doubles. */
  numbers(key: string, length?: number): Float64Array {
    return Float64Array.from(this.list(key, length), (item, i) => this.#double(`${key}[${i}]`, item, false));
  }

  /** An array of finite doubles. */
  finiteNumbers(key: string, length?: number): Float64Array {
    return Float64Array.from(this.list(key, length), (item, i) => this.#double(`${key}[${i}]`, item, true));
  }

  /** An array of strings. */
  strings(key: string, length?: number): string[] {
    return Array.from(this.list(key, length), (item, i) => {
      if (typeof item !== "string") throw this.invalid(`${key}[${i}]`, "a string", item);
      return item;
    });
  }

  /** An array of nested objects. */
  objects(key: string, length?: number): SavedFields[] {
    const place = (i: number): string => `${this.#path}${key}[${i}]`;
    return Array.from(this.list(key, length), (item, i) => new SavedFields(this.#caller, item, place(i)));
  }
}

/** Opens what {@linkcode saveObject} wrote for `type`, or its JSON text, on behalf of `type.fromJSON`. */
export function openSaved(type: string, source: unknown): SavedFields {
  const caller = `${type}.fromJSON`, fields = new SavedFields(caller, source);
  const format = fields.integer("format", 1);
  if (format > SAVED_FORMAT) {
    throw new ParseError(
      `${caller}: format is ${format}, but this release reads formats up to ${SAVED_FORMAT}; upgrade Sauro to open it`,
    );
  }
  fields.choice("type", [type]);
  return fields;
}
