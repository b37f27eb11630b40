// Distances and containment for points in 3D space.

import { badArgument, checkInteger, checkNonNegative, checkOptions, MAX_ITEMS } from "../core/mod.ts";
import { asCoordinates, difference, distanceToLine, type Limits, limitsOfRows, norm } from "./_coordinates.ts";
import { asXyz, type PointLike } from "./point.ts";

/** Options of {@linkcode isPointInLine}. */
export interface PointInLineOptions {
  /** A segment shorter than this counts as the point a. Default 0. */
  zero?: number;
  /** How far p may lie outside the segment's bounding box. Default: `tolerance`. */
  margin?: number;
}

/** The distance between two points. */
export function distPointPoint(a: PointLike, b: PointLike): number {
  return norm(difference(asXyz("distPointPoint", "a", a), asXyz("distPointPoint", "b", b)));
}

/**
 * The distance from p to the infinite line through a and b; or to a, if b equals a or is nearer to it than `tolerance`.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { distPointLine } from "@sauro/sci/geometry";
 * assert.equal(distPointLine([7, 3], [0, 0], [1, 0]), 3);
 * ```
 */
export function distPointLine(p: PointLike, a: PointLike, b: PointLike, tolerance: number = 0): number {
  const caller = "distPointLine";
  checkNonNegative(caller, "tolerance", tolerance);
  return distanceToLine(asXyz(caller, "a", a), asXyz(caller, "b", b), tolerance)(asXyz(caller, "p", p));
}

/** Whether p lies in the closed box from xmin to xmax, grown by `tolerance`. A 2D box ignores z. */
export function isPointIn(
  p: PointLike,
  xmin: ArrayLike<number>,
  xmax: ArrayLike<number>,
  tolerance: number = 0,
): boolean {
  checkNonNegative("isPointIn", "tolerance", tolerance);
  const x = asXyz("isPointIn", "p", p), low = asCoordinates("isPointIn", "xmin", xmin);
  const high = asCoordinates("isPointIn", "xmax", xmax, low.length);
  return low.every((start, k) => x[k] >= start - tolerance && x[k] <= high[k] + tolerance);
}

/** Whether p lies on the segment from a to b: nearer to its line than `tolerance`, and within its bounding box. */
export function isPointInLine(
  p: PointLike,
  a: PointLike,
  b: PointLike,
  tolerance: number,
  options: PointInLineOptions = {},
): boolean {
  const caller = "isPointInLine";
  checkOptions(caller, options, ["zero", "margin"]);
  const { zero = 0, margin = tolerance } = options;
  for (const [name, value] of Object.entries({ tolerance, zero, margin })) checkNonNegative(caller, name, value);
  const x = asXyz(caller, "p", p), start = asXyz(caller, "a", a), end = asXyz(caller, "b", b);
  const { xmin, xmax } = pointsLims([start, end]);
  return distanceToLine(start, end, zero)(x) < tolerance && isPointIn(x, xmin, xmax, margin);
}

/** The bounding box, in three dimensions, of one or more points. */
export function pointsLims(points: readonly PointLike[]): Limits {
  if (!Array.isArray(points)) throw badArgument("pointsLims", "points", "a list of points", points);
  checkInteger("pointsLims", "the number of points", points.length, 1, MAX_ITEMS);
  const data = new Float64Array(3 * points.length);
  for (let i = 0; i < points.length; i++) data.set(asXyz("pointsLims", `points[${i}]`, points[i]), 3 * i);
  return limitsOfRows(data, 3);
}
