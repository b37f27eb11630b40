import {
  ArgumentError,
  badArgument,
  checkBoolean,
  checkFinite,
  checkInteger,
  checkNumber,
  checkOptions,
  checkString,
  describe,
} from "../core/mod.ts";
import { checkField } from "./_arguments.ts";
import { definitionOf } from "./_base.ts";
import type { Field } from "./field.ts";

/** The members of a {@linkcode P}. All but the name are optional. */
export interface POptions {
  /** The name. */
  n: string;
  /** The value. Default 0. */
  v?: number;
  /** The lowest valid value. Default −Infinity. */
  min?: number;
  /** The highest valid value. Default Infinity. */
  max?: number;
  /** The standard deviation. */
  s?: number;
  /** The name of the probability distribution. */
  d?: string;
  /** The unit. */
  u?: string;
  /** A positive id, if the parameter is adjustable. */
  adj?: number;
  /** The `adj` of the parameter that this one depends on. */
  dep?: number;
  /** Extra data. */
  extra?: string;
  /** Whether an optimisation should leave it alone. */
  inact?: boolean;
  /** Whether the model should use its own default. */
  setdef?: boolean;
  /** A field that the parameter stands for. */
  fcn?: Field;
  /** A parameter that this one is linked to. It is not saved: `dep` and `adj` are. */
  other?: P;
}

const DEFAULTS = {
  min: -Infinity,
  max: Infinity,
  s: 0,
  d: "",
  u: "",
  adj: 0,
  dep: 0,
  extra: "",
  inact: false,
  setdef: false,
};
const DEFAULT_KEYS = Object.keys(DEFAULTS) as (keyof typeof DEFAULTS)[];

/** Requires an object in which `key` can be assigned. */
export function checkTarget(caller: string, target: object, key: string | number): void {
  if (typeof target !== "object" || target === null) throw badArgument(caller, "target", "an object", target);
  if (typeof key !== "string") checkInteger(caller, "key", key);
  if (key === "__proto__") throw unassignable(caller, key);
}

function unassignable(caller: string, key: string | number): ArgumentError {
  return new ArgumentError(`${caller}: ${describe(key)} cannot be assigned in target`);
}

/** `target[key] = value`, with a refusal as our own error. */
export function assign(caller: string, target: object, key: string | number, value: number): void {
  if (!Reflect.set(target, key, value)) throw unassignable(caller, key);
}

/** A named number with its limits and metadata, which keeps connected variables up to date. */
export class P {
  /** The name. */
  readonly n: string;
  /** The lowest valid value. Only the `check…` methods of `Params` test it. */
  min: number;
  /** The highest valid value. */
  max: number;
  /** The standard deviation. */
  s: number;
  /** The name of the probability distribution. */
  d: string;
  /** The unit. */
  u: string;
  /** A positive id, if the parameter is adjustable. */
  adj: number;
  /** The `adj` of the parameter that this one depends on. */
  dep: number;
  /** Extra data. */
  extra: string;
  /** Whether an optimisation should leave it alone. */
  inact: boolean;
  /** Whether the model should use its own default. */
  setdef: boolean;
  /** A field that the parameter stands for. */
  fcn: Field | undefined;
  /** A parameter that this one is linked to. */
  other: P | undefined;
  #value: number;
  readonly #connections = new Set<{ target: object; key: string | number }>();

  /** Validates the members. */
  constructor(options: POptions) {
    checkOptions("P", options, ["n", "v", ...DEFAULT_KEYS, "fcn", "other"]);
    const { n, v = 0, min = -Infinity, max = Infinity, s = 0, d = "", u = "", adj = 0, dep = 0 } = options;
    const { extra = "", inact = false, setdef = false, fcn, other } = options;
    checkString("P", "n", n);
    const of = (key: string): string => `${key} of ${describe(n)}`;
    for (const [key, value] of Object.entries({ v, s })) checkFinite("P", of(key), value);
    for (const [key, value] of Object.entries({ min, max })) checkNumber("P", of(key), value);
    for (const [key, value] of Object.entries({ d, u, extra })) checkString("P", of(key), value);
    for (const [key, value] of Object.entries({ adj, dep })) checkInteger("P", of(key), value);
    for (const [key, value] of Object.entries({ inact, setdef })) checkBoolean("P", of(key), value);
    if (!(min < Infinity)) throw badArgument("P", of("min"), "finite or −Infinity", min);
    if (!(max >= min && max > -Infinity)) throw badArgument("P", of("max"), `at least min = ${min}`, max);
    if (fcn !== undefined) checkField("P", of("fcn"), fcn);
    if (other !== undefined && !(other instanceof P)) throw badArgument("P", of("other"), "a P", other);
    [this.n, this.#value, this.min, this.max, this.s, this.d, this.u] = [n, v, min, max, s, d, u];
    [this.adj, this.dep, this.extra, this.inact, this.setdef] = [adj, dep, extra, inact, setdef];
    [this.fcn, this.other] = [fcn, other];
  }

  /** The value. Change it with {@linkcode P.set}. */
  get v(): number {
    return this.#value;
  }

  /** Changes the value and every connected variable. If one of them refuses it, all keep the old value. */
  set(value: number): void {
    checkFinite("P.set", "value", value);
    const previous = this.#value, updated = [];
    this.#value = value;
    try {
      for (const connection of this.#connections) {
        assign("P.set", connection.target, connection.key, value);
        updated.push(connection);
      }
    } catch (error) {
      this.#value = previous;
      for (const { target, key } of updated) assign("P.set", target, key, previous);
      throw error;
    }
  }

  /** Assigns the value to `target[key]`, now and on every change. Returns a function that disconnects it. */
  connect(target: object, key: string | number = this.n): () => void {
    checkTarget("P.connect", target, key);
    assign("P.connect", target, key, this.#value);
    const connection = { target, key };
    this.#connections.add(connection);
    return () => void this.#connections.delete(connection);
  }

  /** `n`, `v`, and the other members that differ from their defaults. */
  toJSON(): Record<string, unknown> {
    const changed = DEFAULT_KEYS.filter((key) => this[key] !== DEFAULTS[key]).map((key) => [key, this[key]]);
    const field = this.fcn && { fcn: definitionOf("P.toJSON", `fcn of ${describe(this.n)}`, this.fcn) };
    return { n: this.n, v: this.v, ...Object.fromEntries(changed), ...field };
  }
}

/** A plain object from each name to its field or value. A name that occurs twice means its first occurrence. */
export function optionsOf(params: readonly P[]): Record<string, number | Field> {
  const entries = new Map<string, number | Field>();
  for (const { n, v, fcn } of params) if (!entries.has(n)) entries.set(n, fcn ?? v);
  return Object.fromEntries(entries);
}
