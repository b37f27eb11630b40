import { ArgumentError, asFiniteVector, checkFits, checkLength } from "../../core/mod.ts";
import { Matrix } from "../../matrix/mod.ts";
import { type CellInput, MAX_CELLS } from "../cell.ts";
import { Mesh } from "../mesh.ts";
import { NONE } from "./_half_edges.ts";
import { Plane } from "./_plane.ts";
import { peelSlivers, roundingOf } from "./_slivers.ts";
import { findDistinct, triangulatePoints } from "./_unconstrained.ts";

/** A triangulation has up to twice as many triangles as points. */
export const MAX_POINTS = MAX_CELLS / 2;

/**
 * The Delaunay triangulation of the points (x[i], y[i]), as anticlockwise "tri3" cells that fill their convex hull.
 * Point i is vertex i. Of points that coincide to within rounding, only the first is in any cell, and a point within
 * rounding of the hull is on the boundary.
 *
 * @throws {ArgumentError} when all the points lie on one line.
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { delaunay } from "@sauro/sci/mesh";
 * assert.equal(delaunay([0, 1, 1, 0, 0.5], [0, 0, 1, 1, 0.5]).cells.length, 4);
 * ```
 */
export function delaunay(x: ArrayLike<number>, y: ArrayLike<number>): Mesh {
  const xs = asFiniteVector("delaunay", "x", x);
  const ys = asFiniteVector("delaunay", "y", y);
  checkLength("delaunay", "y", ys, xs.length);
  checkFits("delaunay", "x", xs.length, MAX_POINTS);
  const points = new Matrix(2, xs.length);
  points.data.set(xs);
  points.data.set(ys, xs.length);
  const vertices = points.transpose();

  const plane = new Plane(vertices.data);
  const rounding = roundingOf(plane);
  const edges = triangulatePoints("delaunay", plane, findDistinct(plane, rounding.x, rounding.y).sorted);
  peelSlivers(edges, rounding);

  const cells: CellInput[] = [];
  edges.region.forEach((region, t) => {
    if (region !== NONE) cells.push({ type: "tri3", vertices: edges.origin.slice(3 * t, 3 * t + 3) });
  });
  if (cells.length === 0) {
    throw new ArgumentError("delaunay: the points lie on one line to within rounding, so they enclose no area");
  }
  return new Mesh(vertices, cells);
}
