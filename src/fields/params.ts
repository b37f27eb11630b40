import {
  ArgumentError,
  badArgument,
  checkBoolean,
  checkInteger,
  checkNumber,
  checkOptions,
  checkString,
  describe,
} from "../core/mod.ts";
import { loadParams } from "./_definition.ts";
import type { Field } from "./field.ts";
import { assign, checkTarget, optionsOf, P, type POptions } from "./p.ts";

/** The options of {@linkcode Params.connectSet}. */
export interface ConnectSetOptions {
  /** The names that may be absent, whose variables are then left as they are. */
  optional?: readonly string[];
}

/** Requires an array of strings. */
export function checkNames(caller: string, name: string, names: readonly string[]): void {
  if (!Array.isArray(names)) throw badArgument(caller, name, "an array of names", names);
  for (let i = 0; i < names.length; i++) checkString(caller, `${name}[${i}]`, names[i]);
}

function checkWithinLimits(caller: string, { n, v, min, max }: P): void {
  if (v < min || v > max) throw badArgument(caller, `parameter ${describe(n)}`, `from ${min} to ${max}`, v);
}

/**
 * A list of parameters. A name that occurs twice means its first occurrence.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { Params } from "@sauro/sci/fields";
 * const params = new Params([{ n: "k", v: 2, min: 0 }]), spring = { k: 0 };
 * params.connect(spring, "k");
 * params.setValue("k", 3);
 * assert.equal(spring.k, 3);
 * ```
 */
export class Params implements Iterable<P> {
  readonly #items: P[];

  /** Each `P` is shared, not copied. */
  constructor(items: readonly (P | POptions)[] = []) {
    if (!Array.isArray(items)) throw badArgument("Params", "items", "an array of parameters", items);
    this.#items = Array.from(items, (item) => item instanceof P ? item : new P(item));
  }

  /**
   * Reads an array of objects with the keys of {@linkcode POptions}, in any case, or its JSON text. A `fcn` is a field
   * definition, `{ "name": …, "params": … }`.
   *
   * @throws {ParseError} if it is malformed.
   */
  static fromJSON(source: string | readonly unknown[]): Params {
    return new Params(loadParams("Params.fromJSON", source));
  }

  /** The number of parameters. */
  get length(): number {
    return this.#items.length;
  }

  /** The parameters, in order. */
  [Symbol.iterator](): IterableIterator<P> {
    return this.#items.values();
  }

  /** Appends a parameter, and returns it. */
  add(item: P | POptions): P {
    const p = item instanceof P ? item : new P(item);
    this.#items.push(p);
    return p;
  }

  /** The parameter with that name, if there is one. */
  find(name: string): P | undefined {
    return this.#find("Params.find", name);
  }

  #find(caller: string, name: string): P | undefined {
    checkString(caller, "name", name);
    return this.#items.find((p) => p.n === name);
  }

  #require(caller: string, name: string): P {
    const p = this.#find(caller, name);
    if (p) return p;
    const valid = this.length === 0 ? "there are none" : `the parameters are ${this.#items.map((p) => p.n).join(", ")}`;
    throw new ArgumentError(`${caller}: there is no parameter ${describe(name)}; ${valid}`);
  }

  /** The value of a parameter that must exist. */
  getValue(name: string): number {
    return this.#require("Params.getValue", name).v;
  }

  /** The value, or `fallback` if there is no such parameter. */
  getValueOrDefault(name: string, fallback: number): number {
    checkNumber("Params.getValueOrDefault", "fallback", fallback);
    return this.#find("Params.getValueOrDefault", name)?.v ?? fallback;
  }

  /** The value truncated towards zero, or `fallback` if there is no such parameter. */
  getIntOrDefault(name: string, fallback: number): number {
    checkInteger("Params.getIntOrDefault", "fallback", fallback, Number.MIN_SAFE_INTEGER);
    return Math.trunc(this.#find("Params.getIntOrDefault", name)?.v ?? fallback) + 0;
  }

  /** Whether the value is above zero, for a parameter that must exist. */
  getBool(name: string): boolean {
    return this.#require("Params.getBool", name).v > 0;
  }

  /** Whether the value is above zero, or `fallback` if there is no such parameter. */
  getBoolOrDefault(name: string, fallback: boolean): boolean {
    checkBoolean("Params.getBoolOrDefault", "fallback", fallback);
    const p = this.#find("Params.getBoolOrDefault", name);
    return p ? p.v > 0 : fallback;
  }

  /** The value for each name, and whether it was found. A missing value is NaN. */
  getValues(names: readonly string[]): { values: Float64Array; found: boolean[] } {
    checkNames("Params.getValues", "names", names);
    const items = names.map((name) => this.find(name));
    return { values: Float64Array.from(items, (p) => p?.v ?? NaN), found: items.map((p) => p !== undefined) };
  }

  /** Changes a parameter that must exist, and whatever is connected to it. */
  setValue(name: string, value: number): void {
    this.#require("Params.setValue", name).set(value);
  }

  /** Sets a parameter to 1 for true or a number above zero, and else to −1. */
  setBool(name: string, value: boolean | number): void {
    if (typeof value !== "number") checkBoolean("Params.setBool", "value", value);
    this.#require("Params.setBool", name).set(Number(value) > 0 ? 1 : -1);
  }

  /** Requires min ≤ v ≤ max of every parameter. */
  checkLimits(): void {
    for (const p of this.#items) checkWithinLimits("Params.checkLimits", p);
  }

  /** The values of the named parameters, which must exist and be within their limits. */
  checkAndGetValues(names: readonly string[]): Float64Array {
    return this.#checked("Params.checkAndGetValues", names);
  }

  #checked(caller: string, names: readonly string[]): Float64Array {
    checkNames(caller, "names", names);
    return Float64Array.from(names, (name) => {
      const p = this.#require(caller, name);
      checkWithinLimits(caller, p);
      return p.v;
    });
  }

  /** Assigns each checked value to the property of `target` with its name, once. */
  checkAndSetVariables(target: object, names: readonly string[]): void {
    const caller = "Params.checkAndSetVariables", values = this.#checked(caller, names);
    for (const name of names) checkTarget(caller, target, name);
    names.forEach((name, i) => assign(caller, target, name, values[i]));
  }

  /** Keeps `target[key]` equal to a parameter that must exist. Returns a function that disconnects it. */
  connect(target: object, name: string, key: string | number = name): () => void {
    return this.#require("Params.connect", name).connect(target, key);
  }

  /** Connects each parameter to the property of `target` with its name. Returns a function that disconnects them. */
  connectSet(target: object, names: readonly string[], options: ConnectSetOptions = {}): () => void {
    const caller = "Params.connectSet";
    checkOptions(caller, options, ["optional"]);
    const { optional = [] } = options;
    checkNames(caller, "names", names);
    checkNames(caller, "optional", optional);
    const items = names.map((name) => optional.includes(name) ? this.find(name) : this.#require(caller, name));
    for (const name of names) checkTarget(caller, target, name);
    const undo = items.map((p) => p?.connect(target));
    return () => undo.forEach((disconnect) => disconnect?.());
  }

  /** A plain object from each name to its field if it has one, and else to its value. */
  toOptions<Options = Record<string, number | Field>>(): Options {
    return optionsOf(this.#items) as Options;
  }

  /** The array that {@linkcode Params.fromJSON} reads. */
  toJSON(): Record<string, unknown>[] {
    return this.#items.map((p) => p.toJSON());
  }

  /** A line for each parameter, with its unit and limits. */
  toString(): string {
    return this.#items.map(({ n, v, u, min, max, fcn }) => {
      const limits = min > -Infinity || max < Infinity ? ` in [${min}, ${max}]` : "";
      return fcn ? `${n} = a field` : `${n} = ${v}${u && ` ${u}`}${limits}`;
    }).join("\n");
  }
}
