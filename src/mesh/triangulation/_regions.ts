import { ArgumentError } from "../../core/mod.ts";
import { type HalfEdges, next, NONE, triangleOf } from "./_half_edges.ts";

/** A point that picks out the area around it, up to the segments. `name` is as in "holes[2]". */
export interface Seed {
  name: string;
  point: Float64Array;
}

/** Gives `region` to the triangles that can be reached from `start` without crossing a segment. */
function flood({ region: regions, segment, twin }: HalfEdges, start: number, region: number): void {
  const pending = [start];
  while (pending.length > 0) {
    const triangle = pending.pop()!;
    if (regions[triangle] === region) continue;
    regions[triangle] = region;
    for (let edge = 3 * triangle; edge < 3 * triangle + 3; edge++) {
      if (segment[edge] === NONE && twin[edge] !== NONE) pending.push(triangleOf(twin[edge]));
    }
  }
}

/** The triangle that holds a seed. */
function locate(caller: string, { plane, origin, segment }: HalfEdges, { name, point }: Seed): number {
  const x = plane.scale(point[0]), y = plane.scale(point[1]), place = `${name} at (${point.join(", ")})`;
  const side = (edge: number): number => plane.side(origin[edge], origin[next(edge)], x, y);
  let found = NONE;
  for (let first = 0; first < origin.length; first += 3) {
    if (!(side(first) >= 0 && side(first + 1) >= 0 && side(first + 2) >= 0)) continue;
    const touched = [first, first + 1, first + 2].filter((edge) => side(edge) === 0);
    if (touched.some((edge) => segment[edge] !== NONE)) {
      throw new ArgumentError(`${caller}: ${place} lies on a segment, but must be to one side`);
    }
    found = triangleOf(first);
    if (touched.length === 0) break;
  }
  if (found === NONE) throw new ArgumentError(`${caller}: ${place} lies outside the convex hull of the points`);
  return found;
}

/** Cuts away the outside and the holes. Triangles around seed i of `regions` get region i + 1; the rest keep 0. */
export function carve(caller: string, edges: HalfEdges, holes: Seed[], regions: Seed[]): void {
  const { region, segment, twin } = edges;
  twin.forEach((opposite, edge) => {
    if (opposite === NONE && segment[edge] === NONE) flood(edges, triangleOf(edge), NONE);
  });
  if (!region.includes(0)) {
    throw new ArgumentError(
      `${caller}: no area is enclosed: the points lie on one line, or the segments are open and convexHull is not set`,
    );
  }
  for (const hole of holes) flood(edges, locate(caller, edges, hole), NONE);
  if (!region.includes(0)) {
    throw new ArgumentError(`${caller}: the holes leave no area; each must be enclosed by segments of its own`);
  }
  regions.forEach((seed, i) => {
    const triangle = locate(caller, edges, seed), taken = region[triangle];
    if (taken === NONE) throw new ArgumentError(`${caller}: ${seed.name} lies in a hole or outside the segments`);
    if (taken > 0) {
      throw new ArgumentError(`${caller}: no segments separate ${regions[taken - 1].name} from ${seed.name}`);
    }
    flood(edges, triangle, i + 1);
  });
  twin.forEach((opposite, edge) => {
    if (opposite !== NONE && region[triangleOf(edge)] === NONE) twin[edge] = twin[opposite] = NONE;
  });
}
