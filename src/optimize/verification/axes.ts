import { farthestStep, type Probe, probeAxis } from "../descent/probe.ts";
import type { Search } from "../descent/search.ts";
import { type Precision, SIGNIFICANT } from "./finding.ts";

/** What probing each unknown by itself showed. */
export interface Axes {
  readonly probes: readonly Probe[];
  /** The unknowns that matter, and can move both ways. */
  readonly free: readonly number[];
  /** The unknowns at a bound or at the edge of the domain. */
  readonly held: readonly number[];
}

function probeUpToWalls(search: Search, j: number, level: number): Probe {
  const probe = probeAxis(search, search, j, level, farthestStep(search, j));
  const isJump = probe.size > 1e4 && probe.size < Infinity;
  if (!isJump || !search.isWall(probe.curvature)) return probe;
  search.markWall(probe.curvature / 2);
  return probeAxis(search, search, j, level, farthestStep(search, j));
}

/** Probes every unknown, and renews the search's steps and units. */
export function measureAxes(search: Search, { level }: Precision): Axes {
  const probes = Array.from(search.x, (_, j) => probeUpToWalls(search, j, level));
  const free: number[] = [];
  const held: number[] = [];
  probes.forEach(({ step, size, blocked }, j) => {
    if (blocked !== 0) held.push(j);
    else if (size > 0) free.push(j);
    if (size === 0 || size === Infinity) return;
    search.steps[j] = step;
    search.units[j] = step / Math.sqrt(size * level);
  });
  return { probes, free, held };
}

/**
 * Whether each edge of the domain at the point limits one unknown alone, as a bound does. Along a slanted edge the cost
 * may fall although no unknown can lower it by itself.
 */
export function hasUprightEdges(search: Search, { probes, held }: Axes): boolean {
  const { x, box } = search;
  const outside = (j: number): number => x[j] + probes[j].blocked * probes[j].step;
  const atEdge = held.filter((j) => box.allows(j, outside(j)));
  return atEdge.every((j) => {
    // Across a slanted edge, a move inward by the other unknowns makes room for this one.
    const point = x.slice();
    for (const k of held) point[k] -= probes[k].blocked * probes[k].step;
    point[j] = x[j] + 1e-3 * probes[j].blocked * probes[j].step;
    if (point[j] === x[j]) point[j] = outside(j);
    const isAtEdge = search.costAt(x.with(j, point[j])) === Infinity;
    return !isAtEdge || search.costAt(box.clip(point)) === Infinity;
  });
}

/** Puts on its bound each unknown that is nearer to it than the cost can tell. */
export function snapToBounds(search: Search, { noise }: Precision): void {
  const { lower, upper, isBounded } = search.box;
  if (!isBounded) return;
  const x = search.x.map((value, j) => {
    const nearest = value - lower[j] < upper[j] - value ? lower[j] : upper[j];
    return Math.abs(nearest - value) < 1e-3 * search.steps[j] ? nearest : value;
  });
  if (x.every((value, j) => value === search.x[j])) return;
  const cost = search.costAt(x);
  if (cost <= search.cost + SIGNIFICANT * noise) search.moveTo({ x, cost });
}
