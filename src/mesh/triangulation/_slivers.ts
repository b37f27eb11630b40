// Points that were meant to lie on a line seldom do once they are rounded. Exact predicates then join them by triangles
// whose area is only rounding. Such a triangle has a huge circumcircle, which can be empty only along the convex hull.

import { type HalfEdges, next, NONE, previous, triangleOf } from "./_half_edges.ts";
import type { Plane } from "./_plane.ts";

/** How far rounding may have moved a point along each axis. The axes are apart because their units may differ. */
export interface Rounding {
  x: number;
  y: number;
}

function roundingAlong(coordinates: number[]): number {
  const low = coordinates.reduce((a, b) => Math.min(a, b), Infinity);
  const high = coordinates.reduce((a, b) => Math.max(a, b), -Infinity);
  // Storing a coordinate costs a little of its size; computing it, as by a rotation, costs more of the extent.
  return Number.EPSILON * (2 * Math.max(-low, high) + 16 * (high - low));
}

/** The rounding of a set of points. */
export function roundingOf(plane: Plane): Rounding {
  return { x: roundingAlong(plane.x), y: roundingAlong(plane.y) };
}

/** Whether the corner opposite an edge lies on that edge, to within rounding. */
function isFlatOn({ plane, origin }: HalfEdges, edge: number, rounding: Rounding): boolean {
  const { x, y } = plane;
  const from = origin[edge];
  const to = origin[next(edge)];
  const apex = origin[previous(edge)];
  const doubt = rounding.x * Math.abs(y[to] - y[from]) + rounding.y * Math.abs(x[to] - x[from]);
  return plane.turn(from, to, apex) <= doubt && plane.dot(from, to, x[apex], y[apex]) < 0;
}

/** Cuts away the flat triangles on the hull, and those that this lays bare. */
export function peelSlivers(edges: HalfEdges, rounding: Rounding): void {
  const { region, twin } = edges;
  const exposed = twin.flatMap((opposite, edge) => opposite === NONE ? [edge] : []);
  while (exposed.length > 0) {
    const edge = exposed.pop()!;
    if (region[triangleOf(edge)] === NONE || !isFlatOn(edges, edge, rounding)) continue;
    region[triangleOf(edge)] = NONE;
    for (const side of [next(edge), previous(edge)]) {
      if (twin[side] !== NONE) exposed.push(twin[side]);
    }
  }
}
