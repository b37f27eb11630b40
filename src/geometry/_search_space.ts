// What Bins and Octree share: the space that they cover, and the checks on positions in it.

import {
  ArgumentError,
  badArgument,
  checkFits,
  checkLength,
  DimensionError,
  isArrayLike,
  MAX_ITEMS,
} from "../core/mod.ts";
import { asFiniteMatrix, type Matrix, type MatrixLike, shapeOf } from "../matrix/mod.ts";
import { asLimits, type Limits, limitsOfRows } from "./_coordinates.ts";

/** The least length of a side of a search space, as a fraction of the larger of its two ends' coordinates. */
export const XDELZERO = 1e-10;

/** Searches compare squared distances, which must not overflow. */
const MAX_COORDINATE = 1e150;

/** Validated coordinates. A plain array, because making a typed one takes as long as a small search. */
export type Position = readonly number[];

/** A validated copy of a position, inside the space or not. */
export function asPosition(caller: string, name: string, x: ArrayLike<number>, ndim: number): Position {
  if (!isArrayLike(x)) throw badArgument(caller, name, "an array of numbers", x);
  checkLength(caller, name, x, ndim);
  const position = ndim === 2 ? [x[0], x[1]] : [x[0], x[1], x[2]];
  for (let k = 0; k < ndim; k++) {
    if (typeof position[k] === "number" && Math.abs(position[k]) <= MAX_COORDINATE) continue;
    throw badArgument(caller, `${name}[${k}]`, `a number within ±${MAX_COORDINATE}`, position[k]);
  }
  return position;
}

/** The validated corners of a search space. */
export function asSpace(caller: string, low: ArrayLike<number>, high: ArrayLike<number>): Limits {
  const space = asLimits(caller, low, high), { xmin, xmax } = space;
  asPosition(caller, "xmin", xmin, xmin.length);
  asPosition(caller, "xmax", xmax, xmax.length);
  xmin.forEach((start, k) => {
    if (xmax[k] - start >= Math.max(XDELZERO * Math.max(-start, xmax[k]), 1 / MAX_COORDINATE)) return;
    throw new ArgumentError(`${caller}: xmin[${k}] = ${start} and xmax[${k}] = ${xmax[k]} are too close to divide`);
  });
  return space;
}

/** Whether a position lies in the closed box. */
export function contains({ xmin, xmax }: Limits, x: Position): boolean {
  for (let k = 0; k < xmin.length; k++) if (x[k] < xmin[k] || x[k] > xmax[k]) return false;
  return true;
}

/** Requires a position to lie in the closed box. */
export function checkInside(caller: string, name: string, space: Limits, x: Position): void {
  if (contains(space, x)) return;
  const box = Array.from(space.xmin, (start, k) => `[${start}, ${space.xmax[k]}]`).join("×");
  throw new ArgumentError(`${caller}: ${name} = (${x.join(", ")}) is outside the box ${box}`);
}

/** A validated table of 2D or 3D points and its bounding box, thickened where it is flat. */
export function asPointCloud(caller: string, table: MatrixLike): { points: Matrix; space: Limits } {
  const points = asFiniteMatrix(caller, "points", table);
  if (points.rows === 0 || (points.cols !== 2 && points.cols !== 3)) {
    throw new DimensionError(`${caller}: points is ${shapeOf(points)}, but must have rows, and 2 or 3 columns`);
  }
  checkFits(caller, "the index", points.rows, MAX_ITEMS);
  const { xmin, xmax } = limitsOfRows(points.data, points.cols);
  const longest = Math.max(...xmax.map((end, k) => end - xmin[k])) || 1;
  xmin.forEach((start, k) => {
    const least = Math.max(2 * XDELZERO * Math.max(-start, xmax[k], longest), 2 / MAX_COORDINATE);
    if (xmax[k] - start < least) xmax[k] = start + least;
  });
  return { points, space: asSpace(caller, xmin, xmax) };
}

/** A copy of `array` with room for `length` elements. */
export function enlarged<T extends Int32Array | Float64Array>(array: T, length: number): T {
  const larger = new (array.constructor as new (length: number) => T)(length);
  larger.set(array);
  return larger;
}

/** The third coordinate of a 2D or 3D position. */
export function zOf(x: Position): number {
  return x.length > 2 ? x[2] : 0;
}
