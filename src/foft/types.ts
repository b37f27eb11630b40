import type { Foft } from "./foft.ts";
import type { OpCode } from "./ops.ts";

/** What a term sees as `this`: where t lies in the outermost `Foft` that is being evaluated. */
export interface TThis {
  /** The t being evaluated. */
  readonly t: number;
  /** `normalizeT(t)`. */
  readonly normalizeT: number | number[];
  /** `antinormalizeT(t)`. */
  readonly antinormalizeT: number | number[];
  /** `i(t)`. */
  readonly i: number | null | (number | null)[];
  /** The range. */
  readonly range: readonly number[];
  /** Its last value minus its first. */
  readonly drange: number;
  /** Its first value. */
  readonly t0: number;
  /** The number of steps in each sub-range. */
  readonly segmentDivisor: number;
}

/** A function of t. */
export type TermFunction<R = unknown> = (this: TThis, t: number) => R;

/** An object that is evaluated as `f(t)`, such as a field or an interpolating polynomial. */
export interface TermObject<R = unknown> {
  /** Its value at t. */
  f(t: number): R;
}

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

/** What a numeric op makes of values of type V: numbers, nested as deeply as V is. */
export type Combined<V> = unknown extends V ? unknown
  : V extends object & Iterable<infer Member> ? Combined<Member>[]
  : number;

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

/** The options of {@linkcode Foft.oft}. */
export interface OftOptions {
  /** Whether to leave out the terms whose value is null. The default is false. */
  filterNulls?: boolean;
  /** Whether terms get a {@linkcode TThis} as `this`. The default is true; false saves making one. */
  maketthis?: boolean;
}

/** The options of {@linkcode Foft.addTerm}. */
export interface AddTermOptions {
  /** Whether a `Foft` term follows this one's range and divisor from now on, each until it is given its own. */
  harmonize?: boolean;
}
