import { checkInteger, checkNumber } from "../core/mod.ts";
import { asDivisor, asRange, isBetween, normalize, pointsAlong, stepIndex } from "./_range.ts";
import { FoftStatics } from "./statics.ts";

/** The domain whose range, and the one whose divisor, a harmonised term follows instead of its own. */
const RANGE_LEADERS = new WeakMap<FoftDomain, FoftDomain>(), DIVISOR_LEADERS = new WeakMap<FoftDomain, FoftDomain>();

/** Makes `term` follow the range and divisor of `leader`, each until it is given its own. */
export function follow(term: FoftDomain, leader: FoftDomain): void {
  for (const leaders of [RANGE_LEADERS, DIVISOR_LEADERS]) leaders.set(term, leader);
}

/**
 * `term` itself if it does not follow `original`; otherwise a copy of it that follows `leader` in the same respects.
 */
export function followInstead<D extends FoftDomain>(
  term: D,
  original: FoftDomain,
  leader: FoftDomain,
  copy: () => D,
): D {
  const followed = [RANGE_LEADERS, DIVISOR_LEADERS].filter((leaders) => leaders.get(term) === original);
  const result = followed.length > 0 ? copy() : term;
  for (const leaders of followed) leaders.set(result, leader);
  return result;
}

/** The members of `Foft` that concern t alone: its range, the steps along it, and positions within it. */
export abstract class FoftDomain extends FoftStatics {
  #range: readonly number[] = FoftStatics.sweep;
  #divisor: number = FoftStatics.divisor;

  /** Two or more finite values of t, frozen. Each neighbouring pair is a sub-range, and may descend. */
  get range(): readonly number[] {
    return RANGE_LEADERS.get(this)?.range ?? this.#range;
  }

  set range(range: Iterable<number>) {
    this.#range = asRange("Foft.range", "range", range);
    RANGE_LEADERS.delete(this);
  }

  /** The number of steps in each sub-range: a positive integer. When set to a collection, it takes the first member. */
  get segmentDivisor(): number {
    return DIVISOR_LEADERS.get(this)?.segmentDivisor ?? this.#divisor;
  }

  set segmentDivisor(divisor: number | Iterable<number>) {
    this.#divisor = asDivisor("Foft.segmentDivisor", "segmentDivisor", divisor);
    DIVISOR_LEADERS.delete(this);
  }

  /** The number of points in each sub-range, both ends included: `segmentDivisor` + 1. */
  get numSegments(): number {
    return this.segmentDivisor + 1;
  }

  /** The first value of the range. */
  get t0(): number {
    return this.range[0];
  }

  /** The last value of the range. */
  get tt(): number {
    return this.range.at(-1)!;
  }

  /** `tt` − `t0`. */
  get drange(): number {
    return this.tt - this.t0;
  }

  /** The absolute value of `drange`. */
  get dabsrange(): number {
    return Math.abs(this.drange);
  }

  /** `drange`/`segmentDivisor`, which is the step when the range has two values. */
  get dt(): number {
    return this.drange / this.segmentDivisor;
  }

  /** range[nn] − range[n]. The indices wrap round, and nn is n + 1 unless given. */
  dSubrange(n: number = 0, nn?: number): number {
    const first = this.#wrapped("Foft.dSubrange", "n", n);
    return this.#wrapped("Foft.dSubrange", "nn", nn === undefined ? n + 1 : nn) - first;
  }

  /** Every t: `segmentDivisor` steps along each sub-range, with each value of the range once and exactly. */
  T(): Generator<number, void> {
    return pointsAlong(this.range, this.segmentDivisor);
  }

  /** The `segmentDivisor` + 1 values of t from range[n] to range[n + 1]. The indices wrap round. */
  subT(n: number = 0): Generator<number, void> {
    const ends = [this.#wrapped("Foft.subT", "n", n), this.#wrapped("Foft.subT", "n + 1", n + 1)];
    return pointsAlong(ends, this.segmentDivisor);
  }

  /** Whether t lies between `t0` and `tt`, inclusive. */
  isInRange(t: number): boolean {
    checkNumber("Foft.isInRange", "t", t);
    return isBetween(t, this.t0, this.tt);
  }

  /**
   * t mapped onto [−1, 1]; −Infinity before the range and Infinity after it. With several sub-ranges, a value for each.
   */
  normalizeT(t: number = 0): number | number[] {
    checkNumber("Foft.normalizeT", "t", t);
    return this.#perSubrange((first, last) => normalize(t, first, last));
  }

  /** What remains: 1 − `normalizeT(t)`, from 2 at the start to 0 at the end. */
  antinormalizeT(t: number = 0): number | number[] {
    checkNumber("Foft.antinormalizeT", "t", t);
    return this.#perSubrange((first, last) => 1 - normalize(t, first, last));
  }

  /** The number of whole steps up to t, or null outside the range. With several sub-ranges, a value for each. */
  i(t: number): number | null | (number | null)[] {
    checkNumber("Foft.i", "t", t);
    return this.#perSubrange((first, last) => stepIndex(t, first, last, this.segmentDivisor));
  }

  #wrapped(caller: string, name: string, index: number): number {
    checkInteger(caller, name, index, Number.MIN_SAFE_INTEGER);
    return this.range.at(index % this.range.length)!;
  }

  #perSubrange<R>(measure: (first: number, last: number) => R): R | R[] {
    const range = this.range;
    return range.length === 2 ? measure(range[0], range[1]) : range.slice(1).map((last, n) => measure(range[n], last));
  }
}
