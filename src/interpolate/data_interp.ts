import {
  asFiniteVector,
  badArgument,
  checkBoolean,
  checkInteger,
  checkLength,
  checkNumber,
  checkOptions,
  copyVector,
  DimensionError,
} from "../core/mod.ts";
import { checkMonotonic } from "./_abscissae.ts";

/** The options of {@linkcode DataInterp}. */
export interface DataInterpOptions {
  /**
   * The degree of the polynomial through the points around x, from 1 to 1000. The default, 1, is linear interpolation.
   */
  order?: number;
  /** Whether `p` always bisects the whole table. The results are the same. The default is false. */
  disableHunt?: boolean;
}

/** The work for each value grows with the square of this. */
const MAX_ORDER = 1000;

/**
 * Interpolates a table by the polynomial through the `order` + 1 points around x. Beyond the table it extrapolates.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { DataInterp } from "@sauro/sci/interpolate";
 * assert.equal(new DataInterp([0, 1, 2], [0, 1, 4]).p(1.5), 2.5);
 * assert.equal(new DataInterp([0, 1, 2], [0, 1, 4], { order: 2 }).p(1.5), 2.25);
 * ```
 */
export class DataInterp {
  /** The degree of the polynomials. */
  readonly order: number;
  /** Whether `p` always bisects the whole table, instead of hunting when successive values of x are close. */
  disableHunt: boolean;
  #xx: Float64Array = new Float64Array();
  #yy: Float64Array = new Float64Array();
  /** 1 if xx ascends and −1 if it descends. */
  #direction = 1;
  /** The interval found last, and whether it was near the one before. */
  #interval = 0;
  #wasNear = false;
  #dy = 0;
  readonly #tableau: Float64Array;

  /**
   * Copies the table.
   *
   * @throws {ArgumentError} if a value is not finite, or xx is unsorted or has a repeat.
   * @throws {DimensionError} if the lengths differ, or there are fewer than `order` + 1 points.
   */
  constructor(xx: ArrayLike<number>, yy: ArrayLike<number>, options: DataInterpOptions = {}) {
    checkOptions("DataInterp", options, ["order", "disableHunt"]);
    const { order = 1, disableHunt = false } = options;
    checkInteger("DataInterp", "order", order, 1, MAX_ORDER);
    checkBoolean("DataInterp", "disableHunt", disableHunt);
    this.order = order;
    this.disableHunt = disableHunt;
    this.#tableau = new Float64Array(order + 1);
    this.#load("DataInterp", xx, yy);
  }

  /**
   * An estimate of the error of the last value: Neville's last correction, the change made by the last point of the
   * window, or by the first when x is nearest the last.
   */
  get dy(): number {
    return this.#dy;
  }

  /** Replaces the table. */
  reset(xx: ArrayLike<number>, yy: ArrayLike<number>): void {
    this.#load("DataInterp.reset", xx, yy);
  }

  /** The value at x; NaN if x is not finite. */
  p(x: number): number;
  /** The value at each x. Sorted ones take the least time. */
  p(x: ArrayLike<number>): Float64Array;
  p(x: number | ArrayLike<number>): number | Float64Array {
    if (typeof x === "number") return this.#valueAt(x);
    const values = copyVector("DataInterp.p", "x", x);
    for (let i = 0; i < values.length; i++) values[i] = this.#valueAt(values[i]);
    return values;
  }

  /** The index at which the window of `order` + 1 points around x starts, by bisection. */
  locate(x: number): number {
    return this.#windowStart(this.#bisect(checkLocatable("DataInterp.locate", x), 0, this.#xx.length - 1));
  }

  /** The same index as `locate`, by searching outwards from the last one, which is quicker when x has moved little. */
  hunt(x: number): number {
    return this.#windowStart(this.#gallop(checkLocatable("DataInterp.hunt", x)));
  }

  #load(caller: string, xx: ArrayLike<number>, yy: ArrayLike<number>): void {
    const x = asFiniteVector(caller, "xx", xx).slice(), y = asFiniteVector(caller, "yy", yy).slice();
    checkLength(caller, "yy", y, x.length);
    if (x.length <= this.order) {
      throw new DimensionError(`${caller}: xx has length ${x.length}, but order ${this.order} needs ${this.order + 1}`);
    }
    checkMonotonic(caller, "xx", x);
    this.#xx = x;
    this.#yy = y;
    this.#direction = Math.sign(x[1] - x[0]);
    this.#interval = this.#dy = 0;
    this.#wasNear = false;
  }

  /** Whether x is at xx[i] or further along the table. */
  #reaches(x: number, i: number): boolean {
    return (x - this.#xx[i]) * this.#direction >= 0;
  }

  /** The last j in [low, high) that x reaches, or else `low`. */
  #bisect(x: number, low: number, high: number): number {
    while (high - low > 1) {
      const middle = (low + high) >>> 1;
      if (this.#reaches(x, middle)) low = middle;
      else high = middle;
    }
    // Hunting takes 2·log₂(distance) steps and bisection log₂(n), so it pays within √n.
    this.#wasNear = (low - this.#interval) ** 2 <= this.#xx.length;
    return this.#interval = low;
  }

  #gallop(x: number): number {
    const last = this.#xx.length - 1;
    let low = this.#interval, high = low + 1;
    for (let stride = 1; high < last && this.#reaches(x, high); stride *= 2) {
      low = high;
      high = Math.min(last, high + stride);
    }
    for (let stride = 1; low > 0 && !this.#reaches(x, low); stride *= 2) {
      high = low;
      low = Math.max(0, low - stride);
    }
    return this.#bisect(x, low, high);
  }

  #windowStart(interval: number): number {
    return Math.max(0, Math.min(interval - ((this.order - 1) >> 1), this.#xx.length - 1 - this.order));
  }

  /** Neville's algorithm: after pass k, tableau[i] is the value of the polynomial through points i to i + k. */
  #valueAt(x: number): number {
    if (!Number.isFinite(x)) return this.#dy = NaN;
    const xx = this.#xx, tableau = this.#tableau, order = this.order;
    const interval = this.#wasNear && !this.disableHunt ? this.#gallop(x) : this.#bisect(x, 0, xx.length - 1);
    const start = this.#windowStart(interval), end = start + order;
    for (let i = 0; i <= order; i++) tableau[i] = this.#yy[start + i];
    const nearestIsLast = (x - xx[end - 1]) * this.#direction > (xx[end] - x) * this.#direction;
    let before = 0;
    for (let k = 1; k <= order; k++) {
      before = tableau[nearestIsLast ? 1 : 0];
      for (let i = 0; i + k <= order; i++) {
        const left = xx[start + i], right = xx[start + i + k], rise = tableau[i + 1] - tableau[i];
        // Working from the nearer end reproduces the table exactly.
        const fraction = (x - left) / (right - left);
        tableau[i] = fraction <= 0.5
          ? tableau[i] + fraction * rise
          : tableau[i + 1] + (x - right) / (right - left) * rise;
      }
    }
    this.#dy = tableau[0] - before;
    return tableau[0];
  }
}

function checkLocatable(caller: string, x: number): number {
  checkNumber(caller, "x", x);
  if (Number.isNaN(x)) throw badArgument(caller, "x", "a number with a place in the table", x);
  return x;
}
