import Constrainautor from "@kninnug/constrainautor";
import { ArgumentError, ConvergenceError, messageOf } from "../../core/mod.ts";
import { type HalfEdges, next, NONE } from "./_half_edges.ts";
import type { Plane } from "./_plane.ts";
import { mirrored } from "./_unconstrained.ts";

/** A line between two points that edges must follow. */
export interface Constraint {
  from: number;
  to: number;
  tag: number;
  /** The index of the user's segment that it is, or is a piece of; NONE on the convex hull. */
  source: number;
}

/** The first position in `order` whose coordinate is at least `value`. */
function lowerBound(order: number[], coordinates: number[], value: number): number {
  let low = 0, high = order.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (coordinates[order[middle]] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/**
 * Cuts constraints at the points that lie on them to within rounding, which would otherwise leave slivers that no
 * refinement could mend. Where pieces coincide, one is kept, with the first tag that is not 0.
 */
export function splitAtPoints(plane: Plane, sortedByX: number[], constraints: Constraint[]): Constraint[] {
  const { x, y, noise } = plane, pieces = new Map<number, Constraint>();
  const axes = [[sortedByX, x], [sortedByX.toSorted((a, b) => y[a] - y[b]), y]];
  for (const constraint of constraints) {
    const { from, to } = constraint, width = noise * Math.sqrt(plane.squaredDistance(from, to));
    const [byX, byY] = axes.map(([order, values]) => ({
      order,
      start: lowerBound(order, values, Math.min(values[from], values[to]) - noise),
      end: lowerBound(order, values, Math.max(values[from], values[to]) + noise),
    }));
    const { order, start, end } = byX.end - byX.start <= byY.end - byY.start ? byX : byY;
    const stops = order.slice(start, end)
      .filter((point) => plane.dot(from, to, x[point], y[point]) < 0 && Math.abs(plane.turn(from, to, point)) <= width)
      .sort((a, b) => plane.squaredDistance(from, a) - plane.squaredDistance(from, b));
    [...stops, to].forEach((stop, i) => {
      const piece = { ...constraint, from: i === 0 ? from : stops[i - 1], to: stop }, key = keyOf(piece.from, stop);
      if (!pieces.has(key)) pieces.set(key, piece);
      else pieces.get(key)!.tag ||= piece.tag;
    });
  }
  return [...pieces.values()];
}

const keyOf = (a: number, b: number): number => Math.min(a, b) * 2 ** 26 + Math.max(a, b);

function cross(plane: Plane, a: Constraint, b: Constraint): boolean {
  const straddles = (line: Constraint, { from, to }: Constraint): boolean =>
    Math.sign(plane.turn(line.from, line.to, from)) * Math.sign(plane.turn(line.from, line.to, to)) < 0;
  return straddles(a, b) && straddles(b, a);
}

/** Makes each constraint an edge, marks it with its index, and restores the Delaunay property elsewhere. */
export function insertConstraints(caller: string, edges: HalfEdges, constraints: Constraint[]): void {
  const { plane, origin, twin, segment } = edges;
  const coords = mirrored(plane, plane.x.map((_, i) => i));
  const constrainer = new Constrainautor({ coords, triangles: origin, halfedges: twin, hull: [] });
  constraints.forEach((constraint, i) => {
    try {
      constrainer.constrainOne(constraint.from, constraint.to);
    } catch (cause) {
      const other = constraints.slice(0, i).find((earlier) => cross(plane, earlier, constraint));
      throw new ArgumentError(
        other
          ? `${caller}: segments ${other.source} and ${constraint.source} cross; add a point where they meet`
          : `${caller}: segment ${constraint.source} cannot be made an edge: ${messageOf(cause)}`,
        { cause },
      );
    }
  });
  const indices = new Map(constraints.map(({ from, to }, i) => [keyOf(from, to), i]));
  origin.forEach((from, edge) => segment[edge] = indices.get(keyOf(from, origin[next(edge)])) ?? NONE);
  const present = new Set(segment), missing = constraints.find((_, i) => !present.has(i));
  if (missing) throw new ConvergenceError(`${caller}: segment ${missing.source} could not be made an edge`);
  edges.makeDelaunay();
}
