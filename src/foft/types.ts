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

/** What a numeric op makes of values of type V: numbers, nested as deeply as V is. */
export type Combined<V> = unknown extends V ? unknown
  : V extends object & Iterable<infer Member> ? Combined<Member>[]
  : number;

/** The options of `Foft.oft`. */
export interface OftOptions {
  /** Whether to leave out the terms whose value is null. The default is false. */
  filterNulls?: boolean;
  /** Whether terms get a {@linkcode TThis} as `this`. The default is true; false saves making one. */
  maketthis?: boolean;
}

/** The options of `Foft.addTerm`. */
export interface AddTermOptions {
  /** Whether a `Foft` term follows this one's range and divisor from now on, each until it is given its own. */
  harmonize?: boolean;
}
