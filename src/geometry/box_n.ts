import { ArgumentError, asFiniteVector, badArgument, checkInteger } from "../core/mod.ts";
import { difference, norm } from "./_coordinates.ts";
import { coordinatesOf, PointN, type PointNLike } from "./point_n.ts";

/**
 * A closed box in any number of dimensions, with sides along the axes.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { BoxN, distPointBoxN } from "@sauro/sci/geometry";
 * assert.equal(distPointBoxN([4, 6], new BoxN([0, 0], [1, 2])), 5);
 * ```
 */
export class BoxN {
  /** The lowest corner. */
  readonly lo: PointN;
  /** The highest corner. */
  readonly hi: PointN;
  /** A number for the caller's own use. */
  id: number;

  /** The box between copies of two corners. It may be flat, but no coordinate of `hi` may be below that of `lo`. */
  constructor(lo: PointNLike, hi: PointNLike, id: number = 0) {
    const low = coordinatesOf("BoxN", "lo", lo), high = coordinatesOf("BoxN", "hi", hi, low.length);
    checkInteger("BoxN", "the length of lo", low.length, 1);
    checkOrdered("BoxN", low, high);
    checkInteger("BoxN", "id", id, Number.MIN_SAFE_INTEGER);
    this.lo = new PointN(low);
    this.hi = new PointN(high);
    this.id = id;
  }

  /** The box with the limits xmin, xmax, ymin, ymax, and so on. */
  static fromLimits(...limits: number[]): BoxN {
    const values = asFiniteVector("BoxN.fromLimits", "limits", limits);
    if (values.length === 0 || values.length % 2 !== 0) {
      throw badArgument("BoxN.fromLimits", "the number of limits", "even and positive", values.length);
    }
    return new BoxN(values.filter((_, k) => k % 2 === 0), values.filter((_, k) => k % 2 === 1));
  }

  /** The centre. */
  mid(): Float64Array {
    return this.lo.x.map((low, k) => low / 2 + this.hi.x[k] / 2);
  }

  /** The length along each axis. */
  size(): Float64Array {
    return difference(this.hi.x, this.lo.x);
  }

  /** Whether p is inside the box or on its surface. */
  isInside(p: PointNLike): boolean {
    return coordinatesOf("BoxN.isInside", "p", p, this.lo.x.length)
      .every((x, k) => x >= this.lo.x[k] && x <= this.hi.x[k]);
  }
}

/** Requires low ≤ high along every axis. */
export function checkOrdered(caller: string, low: Float64Array, high: Float64Array): void {
  const k = low.findIndex((start, k) => high[k] < start);
  if (k >= 0) {
    throw new ArgumentError(`${caller}: the box runs backwards along axis ${k}, from ${low[k]} to ${high[k]}`);
  }
}

/** The distance from p to the nearest point of a box: zero inside it. */
export function distPointBoxN(p: PointNLike, box: BoxN): number {
  if (!(box instanceof BoxN)) throw badArgument("distPointBoxN", "box", "a BoxN", box);
  const { lo: { x: low }, hi: { x: high } } = box;
  return norm(coordinatesOf("distPointBoxN", "p", p, low.length).map((x, k) => Math.max(low[k] - x, x - high[k], 0)));
}
