// @ts-types="@types/delaunator"
import Delaunator from "delaunator";
import { ArgumentError } from "../../core/mod.ts";
import { HalfEdges, next, NONE } from "./_half_edges.ts";
import type { Plane } from "./_plane.ts";

/** The points with x and y exchanged, for libraries whose triangles run clockwise. */
export function mirrored(plane: Plane, points: ArrayLike<number>): Float64Array {
  const coordinates = new Float64Array(2 * points.length);
  for (let i = 0; i < points.length; i++) {
    coordinates[2 * i] = plane.y[points[i]];
    coordinates[2 * i + 1] = plane.x[points[i]];
  }
  return coordinates;
}

/** Sorts `points` by a coordinate, and visits each run in which that rises by steps of at most `gap`. */
function forEachRun(points: number[], coordinates: number[], gap: number, visit: (run: number[]) => void): void {
  points.sort((a, b) => coordinates[a] - coordinates[b]);
  for (let start = 0, end = 1; start < points.length; end++) {
    if (end < points.length && coordinates[points[end]] - coordinates[points[end - 1]] <= gap) continue;
    visit(points.slice(start, end));
    start = end;
  }
}

/** For each point, the first that it coincides with, to within the gaps; and those first points, by x and then y. */
export function findDistinct({ x, y }: Plane, xGap: number, yGap: number): { firstOf: Int32Array; sorted: number[] } {
  const firstOf = new Int32Array(x.length);
  const sorted: number[] = [];
  forEachRun(x.map((_, i) => i), x, xGap, (column) =>
    forEachRun(column, y, yGap, (cluster) => {
      const first = cluster.reduce((a, b) => Math.min(a, b));
      for (const point of cluster) firstOf[point] = first;
      sorted.push(first);
    }));
  return { firstOf, sorted: sorted.sort((a, b) => x[a] - x[b] || y[a] - y[b]) };
}

/** Delaunator's triangulation, unless its inexact steps dropped a point, turned a triangle over or dented the hull. */
function byDelaunator(plane: Plane, points: number[]): HalfEdges | undefined {
  const { triangles, halfedges, hull } = new Delaunator(mirrored(plane, points));
  // Euler's formula gives the number of triangles that use every point.
  if (triangles.length === 0 || triangles.length !== 3 * (2 * points.length - 2 - hull.length)) return undefined;
  const origin = triangles.map((i) => points[i]), onHull = (i: number): number => points[hull[i % hull.length]];
  for (let e = 0; e < origin.length; e += 3) {
    if (plane.turn(origin[e], origin[e + 1], origin[e + 2]) <= 0) return undefined;
  }
  if (hull.some((_, i) => plane.turn(onHull(i), onHull(i + 1), onHull(i + 2)) < 0)) return undefined;
  return new HalfEdges(plane, origin, halfedges);
}

/** Some triangulation, by exact tests alone: each point in turn is joined to all that it sees of the hull so far. */
function bySweep(plane: Plane, sorted: number[]): HalfEdges {
  const origin: number[] = [], lower: number[] = [], upper: number[] = [];
  for (const point of sorted) {
    while (lower.length > 1 && plane.turn(lower.at(-2)!, lower.at(-1)!, point) < 0) {
      origin.push(lower.pop()!, lower.at(-1)!, point);
    }
    while (upper.length > 1 && plane.turn(upper.at(-2)!, upper.at(-1)!, point) > 0) {
      origin.push(point, upper.at(-2)!, upper.pop()!);
    }
    lower.push(point);
    upper.push(point);
  }
  const twin = new Int32Array(origin.length).fill(NONE), unmatched = new Map<number, number>();
  origin.forEach((from, edge) => {
    const to = origin[next(edge)], key = Math.min(from, to) * plane.count + Math.max(from, to);
    const opposite = unmatched.get(key);
    if (opposite === undefined) unmatched.set(key, edge);
    else {
      twin[edge] = opposite;
      twin[opposite] = edge;
      unmatched.delete(key);
    }
  });
  return new HalfEdges(plane, origin, twin);
}

/** The exact Delaunay triangulation of distinct points, which are sorted by x and then y. */
export function triangulatePoints(caller: string, plane: Plane, sorted: number[]): HalfEdges {
  if (sorted.length < 3 || sorted.every((point) => plane.turn(sorted[0], sorted[1], point) === 0)) {
    throw new ArgumentError(
      `${caller}: a triangulation needs three points that are not on one line, but has ${sorted.length} distinct ` +
        (sorted.length < 3 ? "points" : "points on one line"),
    );
  }
  const edges = byDelaunator(plane, sorted) ?? bySweep(plane, sorted);
  edges.makeDelaunay();
  return edges;
}
