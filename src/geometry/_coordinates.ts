// Checks and small formulas for coordinates, shared by the whole module.

import { ArgumentError, asFiniteVector, checkLength, DimensionError } from "../core/mod.ts";

/** The corners of a box with sides along the axes. */
export interface Limits {
  /** The lowest coordinate along each axis. */
  xmin: Float64Array;
  /** The highest coordinate along each axis. */
  xmax: Float64Array;
}

/** Finite coordinates for reading only: `ndim` of them or, without it, 2 or 3. */
export function asCoordinates(caller: string, name: string, x: ArrayLike<number>, ndim?: number): Float64Array {
  const vector = asFiniteVector(caller, name, x);
  if (ndim !== undefined) checkLength(caller, name, vector, ndim);
  else if (vector.length !== 2 && vector.length !== 3) {
    throw new DimensionError(`${caller}: ${name} has length ${vector.length}, but must have length 2 or 3`);
  }
  return vector;
}

/** A copy of the corners of a 2D or 3D box that has a positive, finite length along every axis. */
export function asLimits(caller: string, xmin: ArrayLike<number>, xmax: ArrayLike<number>): Limits {
  const low = asCoordinates(caller, "xmin", xmin).slice();
  const high = asCoordinates(caller, "xmax", xmax, low.length).slice();
  low.forEach((start, k) => {
    if (high[k] > start && high[k] - start < Infinity) return;
    throw new ArgumentError(
      `${caller}: xmax[${k}] must exceed xmin[${k}] by a finite length, but they are ${high[k]} and ${start}`,
    );
  });
  return { xmin: low, xmax: high };
}

/** The bounding box of the first `ndim` columns of row-major data. */
export function limitsOfRows(data: Float64Array, cols: number, ndim: number = cols): Limits {
  const xmin = new Float64Array(ndim), xmax = new Float64Array(ndim);
  for (let k = 0; k < ndim; k++) {
    let low = Infinity, high = -Infinity;
    for (let p = k; p < data.length; p += cols) {
      if (data[p] < low) low = data[p];
      if (data[p] > high) high = data[p];
    }
    xmin[k] = low;
    xmax[k] = high;
  }
  return { xmin, xmax };
}

/** The dot product of two equally long vectors. */
export function dot(u: ArrayLike<number>, v: ArrayLike<number>): number {
  let sum = 0;
  for (let k = 0; k < u.length; k++) sum += u[k] * v[k];
  return sum;
}

/** The cross product of two 3-vectors. */
export function cross(u: ArrayLike<number>, v: ArrayLike<number>): number[] {
  return [u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]];
}

/** The Euclidean norm, free of overflow and underflow. */
export function norm(u: Float64Array): number {
  const square = dot(u, u);
  return square > 1e-290 && square < Infinity ? Math.sqrt(square) : u.reduce((sum, x) => Math.hypot(sum, x), 0);
}

/** The vector u − v. */
export function difference(u: Float64Array, v: ArrayLike<number>): Float64Array {
  return u.map((x, k) => x - v[k]);
}

/** The distance from a point in 3D to the line through a and b; or to a, if they are equal or nearer than `zero`. */
export function distanceToLine(a: Float64Array, b: Float64Array, zero: number): (p: ArrayLike<number>) => number {
  const along = difference(b, a), length = norm(along);
  if (length === 0 || length < zero) return (p) => Math.hypot(p[0] - a[0], p[1] - a[1], p[2] - a[2]);
  const unit = along.map((value) => value / length);
  return (p) => Math.hypot(...cross([p[0] - a[0], p[1] - a[1], p[2] - a[2]], unit));
}

/** The list of `item(0)` … `item(count − 1)`. */
export function tabulate<T>(count: number, item: (index: number) => T): T[] {
  const list: T[] = [];
  for (let i = 0; i < count; i++) list.push(item(i));
  return list;
}
