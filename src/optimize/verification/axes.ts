import { farthestStep, modestStep, type Probe, probeAxis } from "../descent/probe.ts";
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

/** Whether the effect of unknown j builds up steadily over a probe's step, as one that comes from rounding does not. */
function isSteady(search: Search, j: number, { step, slope, curvature }: Probe, noise: number): boolean {
  const side = slope * curvature < 0 ? -1 : 1;
  const whole = side * slope + curvature / 2;
  let previous = Math.abs(whole);
  for (const fraction of [0.83, 0.71, 0.59, 0.47, 0.31, 0.13]) {
    const cost = search.costAt(search.x.with(j, search.x[j] + side * fraction * step));
    const change = Math.sign(whole) * (cost - search.cost);
    if (change > previous + SIGNIFICANT * noise || change < -SIGNIFICANT * noise) return false;
    previous = change;
  }
  return true;
}

/** Probes unknown j, and goes far only if its effect grows on the way. That of an angle or a stray atom does not. */
function probeAsFarAsUseful(search: Search, j: number, { noise, level }: Precision): Probe {
  const { lowest } = search;
  const modest = modestStep(search.x[j]);
  const far = probeAxis(search, search, j, level, farthestStep(search.x[j]));
  if (far.step < 1000 * modest || far.blocked !== 0) return far;
  if (!isSteady(search, j, far, noise)) {
    search.lowest = lowest;
    return probeAxis(search, search, j, level, modest);
  }
  if (far.size > 1e-2) return far;
  const near = probeAxis(search, search, j, level, modest);
  return far.size > 100 * near.size ? far : near;
}

function probeUpToWalls(search: Search, j: number, precision: Precision): Probe {
  const probe = probeAsFarAsUseful(search, j, precision);
  const isJump = probe.size > 1e4 && probe.size < Infinity;
  if (!isJump || !search.isWall(probe.curvature)) return probe;
  search.markWall(probe.curvature / 2);
  return probeAsFarAsUseful(search, j, precision);
}

/** Probes every unknown, and renews the search's steps and units. */
export function measureAxes(search: Search, precision: Precision): Axes {
  const probes = Array.from(search.x, (_, j) => probeUpToWalls(search, j, precision));
  const free: number[] = [];
  const held: number[] = [];
  probes.forEach(({ step, size, blocked }, j) => {
    if (blocked !== 0) held.push(j);
    else if (size > 0) free.push(j);
    if (size === 0 || size === Infinity) return;
    search.steps[j] = step;
    search.units[j] = step / Math.sqrt(size * precision.level);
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
