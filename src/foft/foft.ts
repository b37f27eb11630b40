import {
  ArgumentError,
  badArgument,
  checkBoolean,
  checkChoice,
  checkFits,
  checkFunction,
  checkNumber,
  checkOptions,
  MAX_ITEMS,
} from "../core/mod.ts";
import { pointAt } from "./_range.ts";
import { isCollection, membersOf } from "./_values.ts";
import { FoftDomain, follow, followInstead } from "./domain.ts";
import { combine, combineFrom, type NumericOpCode, OP_CODES, type OpCode, opFor } from "./ops.ts";
import type { AddTermOptions, Combined, OftOptions, TermFunction, TermObject, TThis } from "./types.ts";

// A Foft may be a term, so these types and the class define each other.

/** A function of t, an object with a method `f(t)`, or another `Foft`. */
export type Term = TermFunction | TermObject | Foft<Terms>;

/** One term or a list of them. */
export type Terms = Term | readonly Term[];

/** The value of one term. A nested `Foft` gives null outside its range. */
export type TermValue<T> = T extends TermFunction<infer R> ? R
  : T extends TermObject<infer R> ? R
  : T extends Foft<infer Inner> ? (Terms extends Inner ? unknown : FoftValue<Inner> | null)
  : never;

/** The value of a `Foft` with these terms: that of its only term, or else a list. */
export type FoftValue<T> = T extends readonly [infer Only] ? TermValue<Only>
  : T extends readonly unknown[] ? (number extends T["length"] ? TermValue<T[number]> | TermValue<T[number]>[]
      : { -readonly [K in keyof T]: TermValue<T[K]> })
  : TermValue<T>;

/** The value of any one of these terms. */
export type AnyTermValue<T> = TermValue<T extends readonly (infer Each)[] ? Each : T>;

/** The options of {@linkcode Foft}. */
export interface FoftOptions<T extends Terms = Terms> {
  /** Two or more values of t, or a number r for [−r, r]. The default is [−1, 1]. */
  range?: number | Iterable<number>;
  /** The number of steps in each sub-range, or a collection that starts with it. The default is 10. */
  segmentDivisor?: number | Iterable<number>;
  /** The terms. The default is t ↦ t. */
  terms?: T;
  /** The op that `oftOp` applies unless given another. The default is null. */
  opcode?: OpCode;
  /** Whether to use the range [0, segmentDivisor], whatever `range` says. */
  rangeoverride?: boolean;
  /** Whether nested `Foft` terms follow this one's range and divisor, as in `addTerm`. */
  harmonize?: boolean;
}

function isTerm(value: unknown): value is Term {
  return typeof value === "function" || value instanceof Foft || typeof (value as TermObject | null)?.f === "function";
}

function unwrap(values: unknown[]): unknown {
  return values.length === 1 ? values[0] : values;
}

function* mapLazily<R>(points: Iterable<number>, evaluate: (t: number) => R): Generator<R, void> {
  for (const t of points) yield evaluate(t);
}

/**
 * Terms that are functions of t, with a range over which to evaluate them. Iterating gives `oft(t)` for every t.
 *
 * The type parameter is the type of the terms, from which that of the values follows. For one that will grow by
 * `addTerm`, name a list: `new Foft<TermFunction<number>[]>({ terms: [] })`.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { Foft } from "@sauro/sci/foft";
 * const curve = new Foft({ range: [0, 4], segmentDivisor: 2, terms: [(t) => t, (t) => t * t] });
 * assert.deepEqual([...curve], [[0, 0], [2, 4], [4, 16]]);
 * assert.equal(curve.oftOp(3, "+"), 12);
 * ```
 */
export class Foft<const T extends Terms = Terms> extends FoftDomain {
  #terms: Term[] = [];
  #opcode: OpCode = null;

  /** Takes options. */
  constructor(options?: FoftOptions<T>);
  /** Copies a `Foft`. The copy shares the terms, except those that are harmonised, which follow the copy instead. */
  constructor(original: Foft<T>);
  /** Takes a lone term. */
  constructor(term: T & (TermFunction | TermObject));
  /** Takes a range. */
  constructor(range: Iterable<number>);
  constructor(source: FoftOptions | Term | Iterable<number> = {}) {
    super();
    if (source instanceof Foft) this.#copy(source);
    else if (isTerm(source)) this.#configure({ terms: source });
    else this.#configure(isCollection(source) ? { range: source } : source);
  }

  #configure(options: FoftOptions): void {
    checkOptions("Foft", options, ["range", "segmentDivisor", "terms", "opcode", "rangeoverride", "harmonize"]);
    const { range = Foft.sweep, segmentDivisor = Foft.divisor, terms = (t: number): number => t } = options;
    const { opcode = null, rangeoverride = false, harmonize = false } = options;
    checkBoolean("Foft", "rangeoverride", rangeoverride);
    checkBoolean("Foft", "harmonize", harmonize);
    this.segmentDivisor = segmentDivisor;
    this.range = rangeoverride ? [0, this.segmentDivisor] : typeof range === "number" ? [0 - range, range] : range;
    this.opcode = opcode;
    const listed = !isTerm(terms) && isCollection(terms);
    this.#terms = Array.from(listed ? membersOf("Foft", terms) : [terms], (term, i) => {
      if (isTerm(term)) return term;
      throw badArgument("Foft", listed ? `terms[${i}]` : "terms", "a function, a Foft or an object with f(t)", term);
    });
    // Last, so that a refused call leaves the terms as they were.
    for (const term of this.#terms) if (harmonize && term instanceof Foft) follow(term, this);
  }

  #copy(original: Foft): void {
    this.range = original.range;
    this.segmentDivisor = original.segmentDivisor;
    this.#opcode = original.#opcode;
    this.#terms = original.#terms.map((term) =>
      term instanceof Foft ? followInstead(term, original, this, () => new Foft<Terms>(term)) : term
    );
  }

  /** What terms see as `this` when `foft` is evaluated at t. */
  static tThis(t: number, foft: Foft): TThis;
  /** Without a finite t and a `Foft`: the names in `funcKeys` and `membKeys`. */
  static tThis(t?: unknown, foft?: unknown): TThis | string[];
  static tThis(t?: unknown, foft?: unknown): TThis | string[] {
    if (Number.isFinite(t) && foft instanceof Foft) return foft.#contextAt(t as number);
    return [...Foft.funcKeys, ...Foft.membKeys];
  }

  /** A copy of the list of terms. */
  get terms(): readonly Term[] {
    return [...this.#terms];
  }

  /** The op that `oftOp` applies unless given another: one of `Foft.opDict`. */
  get opcode(): OpCode {
    return this.#opcode;
  }

  set opcode(code: OpCode) {
    checkChoice("Foft.opcode", "opcode", code, OP_CODES);
    this.#opcode = code;
  }

  /**
   * Appends a term. Returns false, and changes nothing, if it is not one.
   *
   * @throws {ArgumentError} if this would make a `Foft` contain itself.
   */
  addTerm(term: Term, options: AddTermOptions = {}): boolean {
    checkOptions("Foft.addTerm", options, ["harmonize"]);
    const { harmonize = false } = options;
    checkBoolean("Foft.addTerm", "harmonize", harmonize);
    if (!isTerm(term)) return false;
    const reached = new Set<unknown>([term]);
    for (const each of reached) if (each instanceof Foft) each.#terms.forEach((inner) => reached.add(inner));
    if (reached.has(this)) throw new ArgumentError("Foft.addTerm: term is this Foft, or contains it");
    if (harmonize && term instanceof Foft) follow(term, this);
    this.#terms.push(term);
    return true;
  }

  /**
   * The values of the terms at t, or the value alone if there is only one. A t that is missing or not finite means
   * `t0`. Outside its own range a nested `Foft` gives null; other terms are evaluated anywhere.
   */
  oft(t?: number, options?: OftOptions & { filterNulls?: false }): FoftValue<T>;
  /** With `filterNulls`, the number of values depends on t. */
  oft(t: number | undefined, options: OftOptions): Exclude<AnyTermValue<T>, null> | Exclude<AnyTermValue<T>, null>[];
  oft(t?: number, options: OftOptions = {}): unknown {
    checkOptions("Foft.oft", options, ["filterNulls", "maketthis"]);
    const { filterNulls = false, maketthis = true } = options, at = this.#asT("Foft.oft", t);
    checkBoolean("Foft.oft", "filterNulls", filterNulls);
    checkBoolean("Foft.oft", "maketthis", maketthis);
    const values = this.#valuesAt(at, maketthis ? this.#contextAt(at) : undefined);
    return unwrap(filterNulls ? values.filter((value) => value !== null) : values);
  }

  /** `oft(t0)`. */
  get ofFirstt(): FoftValue<T> {
    return this.oft(this.t0);
  }

  /** `oft(tt)`. */
  get ofLastt(): FoftValue<T> {
    return this.oft(this.tt);
  }

  /**
   * `oft` at the t that normalises to `tNormal`: −1 is `t0` and 1 is `tt`. ±Infinity give those ends, and NaN gives
   * NaN.
   */
  oftNormal(tNormal: number = 0): FoftValue<T> {
    checkNumber("Foft.oftNormal", "tNormal", tNormal);
    if (Number.isNaN(tNormal)) return NaN as FoftValue<T>;
    const t = pointAt(this.t0, this.tt, tNormal + 1, 2);
    return this.oft(Number.isFinite(t) ? t : tNormal > 0 ? this.tt : this.t0);
  }

  /**
   * Folds an op over the values of the terms at t, starting from `acc` if it is given. A null value counts as the op's
   * base. Arrays combine element by element, and a scalar that comes before them is repeated. An array `acc`
   * with several scalar terms pairs acc[i] with term i.
   *
   * @throws {DimensionError} if an array is otherwise followed by a scalar, or by an array of another length.
   */
  oftOp(t: number, op: NumericOpCode, acc?: number | null): Combined<AnyTermValue<T>>;
  /** The default op is `opcode`. `...` gives one flat list; the null op, like an unknown code, gives `oft(t)`. */
  oftOp(t: number, op?: OpCode, acc?: number | Iterable<unknown> | null): unknown;
  oftOp(t: number, op: OpCode = this.#opcode, acc: number | Iterable<unknown> | null = null): unknown {
    const caller = "Foft.oftOp", at = this.#asT(caller, t), operation = opFor(op);
    if (acc !== null && typeof acc !== "number" && !isCollection(acc)) {
      throw badArgument(caller, "acc", "a number or an array", acc);
    }
    const values = this.#valuesAt(at, this.#contextAt(at));
    if (operation.code === null) return unwrap(values);
    return acc === null ? combine(caller, operation, values) : combineFrom(caller, operation, acc, values);
  }

  /** `oft(t)` for every t. */
  [Symbol.iterator](): Generator<FoftValue<T>, void> {
    return mapLazily(this.T(), (t) => this.oft(t));
  }

  /** `[t, oft(t)]` for every t. */
  ofAlltT(): Generator<[number, FoftValue<T>], void> {
    return mapLazily(this.T(), (t) => [t, this.oft(t)]);
  }

  /** `oftOp(t, op, acc)` for every t. */
  ofAlltTOp(op: NumericOpCode, acc?: number | null): Generator<Combined<AnyTermValue<T>>, void>;
  /** The default op is `opcode`. */
  ofAlltTOp(op?: OpCode, acc?: number | Iterable<unknown> | null): Generator<unknown, void>;
  ofAlltTOp(op?: OpCode, acc?: number | Iterable<unknown> | null): Generator<unknown, void> {
    // An iterator would be used up by the first t.
    const start = isCollection(acc) ? membersOf("Foft.ofAlltTOp", acc) : acc;
    return mapLazily(this.T(), (t) => this.oftOp(t, op, start));
  }

  /** `[...this].map(callback, thisArg)`, or just the values without a callback. */
  mapT<R = FoftValue<T>>(
    callback?: (value: FoftValue<T>, index: number, values: unknown[]) => R,
    thisArg?: unknown,
  ): R[] {
    return this.#map("Foft.mapT", this, callback, thisArg);
  }

  /** Like `mapT`, over the values of `ofAlltTOp()`. V is their type, which depends on `opcode`. */
  mapTOp<V = unknown, R = V>(callback?: (value: V, index: number, values: V[]) => R, thisArg?: unknown): R[] {
    return this.#map("Foft.mapTOp", this.ofAlltTOp() as Iterable<V>, callback, thisArg);
  }

  /** A summary, such as `Foft(2 terms, range [0, 1], segmentDivisor 10, opcode +)`. */
  override toString(): string {
    const count = this.#terms.length, terms = `${count} ${count === 1 ? "term" : "terms"}`;
    return `Foft(${terms}, range [${
      this.range.join(", ")
    }], segmentDivisor ${this.segmentDivisor}, opcode ${this.opcode})`;
  }

  #map<V, R>(
    caller: string,
    values: Iterable<V>,
    callback: (value: V, index: number, values: V[]) => R = (value) => value as unknown as R,
    thisArg: unknown,
  ): R[] {
    checkFunction(caller, "callback", callback);
    checkFits(caller, "a value for every t", (this.range.length - 1) * this.segmentDivisor + 1, MAX_ITEMS);
    return [...values].map(callback, thisArg);
  }

  #asT(caller: string, t: number = NaN): number {
    checkNumber(caller, "t", t);
    return Number.isFinite(t) ? t : this.t0;
  }

  #contextAt(t: number): TThis {
    const { range, drange, t0, segmentDivisor } = this;
    const normalizeT = this.normalizeT(t), antinormalizeT = this.antinormalizeT(t);
    return { t, normalizeT, antinormalizeT, i: this.i(t), range, drange, t0, segmentDivisor };
  }

  #valuesAt(t: number, context: TThis | undefined): unknown[] {
    return this.#terms.map((term) => {
      if (typeof term === "function") return term.call(context!, t);
      if (term instanceof Foft) return term.isInRange(t) ? unwrap(term.#valuesAt(t, context)) : null;
      return term.f(t);
    });
  }
}
