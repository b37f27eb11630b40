import { ArgumentError, asFiniteVector, checkFinite, DimensionError } from "../core/mod.ts";

/** Requires values that strictly ascend or strictly descend. */
export function checkMonotonic(caller: string, name: string, x: Float64Array): void {
  const direction = Math.sign(x[1] - x[0]);
  for (let i = 1; i < x.length; i++) {
    if (direction !== 0 && Math.sign(x[i] - x[i - 1]) === direction) continue;
    const flaw = x[i] === x[i - 1] ? "repeats" : "is out of order after";
    throw new ArgumentError(
      `${caller}: ${name} must strictly ascend or descend, but ${name}[${i}] = ${x[i]} ${flaw} ${name}[${i - 1}] = ${
        x[i - 1]
      }`,
    );
  }
  checkFinite(caller, `the span of ${name}`, x[x.length - 1] - x[0]);
}

/** The points along an axis at which values are given, held in ascending order. */
export class Abscissae {
  readonly points: Float64Array;
  /** Whether they were given in descending order. */
  readonly isReversed: boolean;
  readonly first: number;
  readonly last: number;

  constructor(caller: string, name: string, given: ArrayLike<number>) {
    const points = asFiniteVector(caller, name, given).slice();
    if (points.length < 2) {
      throw new DimensionError(`${caller}: ${name} has length ${points.length}, but needs at least 2`);
    }
    checkMonotonic(caller, name, points);
    this.isReversed = points[1] < points[0];
    this.points = this.isReversed ? points.reverse() : points;
    this.first = points[0];
    this.last = points[points.length - 1];
  }

  /** The length of each interval. */
  widths(): Float64Array {
    return this.points.subarray(1).map((end, i) => end - this.points[i]);
  }

  /** The interval that holds x, or the nearest. A point belongs to the one that it starts. */
  intervalOf(x: number): number {
    const { points } = this;
    let low = 0;
    for (let size = points.length - 1; size > 1; size -= size >> 1) {
      low += (size >> 1) * Number(points[low + (size >> 1)] <= x);
    }
    return low;
  }

  /** Refuses an x that is beyond the ends by more than rounding. NaN passes. */
  checkCovers(caller: string, name: string, x: number): void {
    const { first, last } = this;
    const slack = 4 * Number.EPSILON * Math.max(Math.abs(first), Math.abs(last));
    if (x < first - slack || x > last + slack) {
      throw new ArgumentError(
        `${caller}: ${name} = ${x} is outside the data, which run from ${first} to ${last}; the option extrapolate allows it`,
      );
    }
  }
}
