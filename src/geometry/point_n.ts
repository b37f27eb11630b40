import { asFiniteVector, checkInteger, checkNonNegative, MAX_ITEMS } from "../core/mod.ts";
import { asCoordinates, difference, norm } from "./_coordinates.ts";

/** A {@linkcode PointN}, or its coordinates. */
export type PointNLike = PointN | ArrayLike<number>;

/** A point in any number of dimensions, with a number to identify it. */
export class PointN {
  /** The coordinates, which may be changed in place. */
  readonly x: Float64Array;
  /** A number for the caller's own use. */
  id: number;

  /** A point with a copy of these finite coordinates. */
  constructor(x: ArrayLike<number>, id: number = 0) {
    this.x = asFiniteVector("PointN", "x", x).slice();
    checkInteger("PointN", "the length of x", this.x.length, 1);
    checkInteger("PointN", "id", id, Number.MIN_SAFE_INTEGER);
    this.id = id;
  }

  /** The origin in `ndim` dimensions. */
  static zeros(ndim: number): PointN {
    checkInteger("PointN.zeros", "ndim", ndim, 1, MAX_ITEMS);
    return new PointN(new Float64Array(ndim));
  }

  /** A point with the same coordinates, and id 0. */
  cloneX(): PointN {
    return new PointN(this.x);
  }

  /** Whether every coordinate is equal. */
  exactlyTheSameX(other: PointNLike): boolean {
    return coordinatesOf("PointN.exactlyTheSameX", "other", other, this.x.length).every((x, k) => x === this.x[k]);
  }

  /** Whether every coordinate differs by at most `tolerance`. */
  almostTheSameX(other: PointNLike, tolerance: number): boolean {
    checkNonNegative("PointN.almostTheSameX", "tolerance", tolerance);
    return coordinatesOf("PointN.almostTheSameX", "other", other, this.x.length)
      .every((x, k) => Math.abs(x - this.x[k]) <= tolerance);
  }
}

/** The validated coordinates of a point, for reading only: `ndim` of them, if that is given. */
export function coordinatesOf(caller: string, name: string, point: PointNLike, ndim?: number): Float64Array {
  const x = point instanceof PointN ? point.x : point;
  return ndim === undefined ? asFiniteVector(caller, name, x) : asCoordinates(caller, name, x, ndim);
}

/** The distance between two points of the same dimension. */
export function distPointPointN(p: PointNLike, q: PointNLike): number {
  const x = coordinatesOf("distPointPointN", "p", p);
  return norm(difference(x, coordinatesOf("distPointPointN", "q", q, x.length)));
}
