import { checkInteger, checkNumber } from "../core/mod.ts";
import { endsOf, isWithinBounds, normalize, stepIndex } from "./_range.ts";
import { areEquivalent, dimensionsOf, isCollection, isIterable, leavesOf } from "./_values.ts";
import { type Op, OP_CODES, type OpCode, opFor, OPS, type Ops } from "./ops.ts";
import { measurePrecision, type Precision } from "./precision.ts";

const SWEEP: readonly number[] = Object.freeze([-1, 1]);
const MATH_TYPES = Object.freeze({ arraylike: Symbol("arraylike"), numberlike: Symbol("numberlike") });

/** The static members of `Foft` that need no instance. Use them through `Foft`, as in `Foft.inRange(0.5)`. */
export abstract class FoftStatics {
  /** The default number of steps: 10. */
  static readonly divisor: number = 10;
  /** The default range, and the one that t is normalised to: [−1, 1]. */
  static readonly sweep: readonly number[] = SWEEP;
  /** The labels of the dimensions: x, y, z. */
  static readonly R: readonly string[] = Object.freeze(["x", "y", "z"]);
  /** The methods whose values at t a term finds in `this`. */
  static readonly funcKeys: readonly string[] = Object.freeze(["normalizeT", "antinormalizeT", "i"]);
  /** The properties that a term finds in `this`. */
  static readonly membKeys: readonly string[] = Object.freeze(["range", "drange", "t0", "segmentDivisor"]);
  /** The kinds of value that ops can work on. */
  static readonly mathTypes: { readonly arraylike: symbol; readonly numberlike: symbol } = MATH_TYPES;
  /** The op codes. */
  static readonly opDict: readonly OpCode[] = OP_CODES;
  /** The ops, by code. */
  static readonly ops: Ops = OPS;

  /** The largest divisor up to which (1/n)·n is always 1: the number that `precision()` converts to. */
  static get maxSafeDivisor(): number {
    return FoftStatics.precision().valueOf();
  }

  /** Examines the rounding of the divisors from 1 to `max`, which is at most 10 000. */
  static precision(max: number = 144): Precision {
    return measurePrecision(max);
  }

  /** Whether `code` is in `opDict`. */
  static isOp(code: unknown): code is OpCode {
    return OP_CODES.includes(code as OpCode);
  }

  /** The op with this code, or the null op if there is none. */
  static opParse(code: unknown): Op {
    return opFor(code);
  }

  /** Whether there is exactly one argument, and it is a number. */
  static isNum(...values: unknown[]): boolean {
    return values.length === 1 && typeof values[0] === "number";
  }

  /** Whether there is exactly one argument, and it is a finite number. */
  static isCalculable(...values: unknown[]): boolean {
    return values.length === 1 && Number.isFinite(values[0]);
  }

  /** Whether there are arguments, and they are numbers or nested collections of numbers. */
  static areNums(...values: unknown[]): boolean {
    return values.length > 0 && leavesOf("Foft.areNums", values).every((leaf) => typeof leaf === "number");
  }

  /** Like `areNums`, and every number must be finite. */
  static areCalculables(...values: unknown[]): boolean {
    return values.length > 0 && leavesOf("Foft.areCalculables", values).every(Number.isFinite);
  }

  /** Whether x is an array, a typed array or any other iterable. */
  static isArrayLike(x: unknown): x is Iterable<unknown> {
    return isIterable(x);
  }

  /** The member of `mathTypes` that describes `value`, or null, as for a string. */
  static mathTypeOf(value?: unknown): symbol | null {
    return typeof value === "number" ? MATH_TYPES.numberlike : isCollection(value) ? MATH_TYPES.arraylike : null;
  }

  /** The longest extent of x at each level of nesting; [0] for a number. */
  static dimensions(x: number | Iterable<unknown>): number[] {
    return dimensionsOf("Foft.dimensions", x);
  }

  /** Whether there are arguments, and they are all `===`, or all collections with equivalent members. NaN never is. */
  static equiv(...values: unknown[]): boolean {
    return values.length > 0 && areEquivalent("Foft.equiv", values);
  }

  /** Whether n lies in `sweep`, [0, m], [0, m[0]], [m[0], m[last]] or [m, mm], ends included, in either order. */
  static inRange(n: number, m: number | Iterable<number> = SWEEP, mm?: number): boolean {
    return isWithinBounds("Foft.inRange", n, m, mm);
  }

  /**
   * Maps t linearly from `range` onto `target`; −Infinity before the first value of `range` and Infinity after its
   * last.
   */
  static normToRange(t: number = 0, range: Iterable<number> = SWEEP, target: Iterable<number> = SWEEP): number {
    const caller = "Foft.normToRange";
    checkNumber(caller, "t", t);
    return normalize(t, ...endsOf(caller, "range", range), ...endsOf(caller, "target", target));
  }

  /** What remains of the sweep: 1 − `normToRange(t, range)`, from 2 at the first value to 0 at the last. */
  static antiNormToRange(t: number = 0, range: Iterable<number> = SWEEP): number {
    checkNumber("Foft.antiNormToRange", "t", t);
    return 1 - normalize(t, ...endsOf("Foft.antiNormToRange", "range", range));
  }

  /** The number of whole steps from the start of `range` to t, when it has `divisor` steps; null outside it. */
  static iInRange(t: number, range: Iterable<number> = SWEEP, divisor: number = FoftStatics.divisor): number | null {
    checkNumber("Foft.iInRange", "t", t);
    checkInteger("Foft.iInRange", "divisor", divisor, 1);
    return stepIndex(t, ...endsOf("Foft.iInRange", "range", range), divisor);
  }
}
