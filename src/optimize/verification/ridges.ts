// Where many kinks meet, the way down is a thin ridge that no line search finds by itself. BFGS with a whole matrix and
// a weak Wolfe search learns it, taking each kink for a very sharp bend (Lewis and Overton, Mathematical Programming
// 141, 2013).

import { stridedAxpy } from "../../backend/mod.ts";
import { probeDirection } from "../descent/probe.ts";
import type { Point, Search } from "../descent/search.ts";
import { along, axis, dot, scaled, times } from "../_vectors.ts";
import { keepGain, type Precision } from "./finding.ts";
import { slopesAt } from "./slopes.ts";

/** An iteration takes n² operations, and a run some multiple of n iterations. */
export const MAX_RIDGE_UNKNOWNS = 200;

const ITERATIONS_PER_UNKNOWN = 200;
const MAX_TRIALS = 50;
const SUFFICIENT_DECREASE = 1e-4;
const CURVATURE = 0.5;

/** The change in the cost over a difference, in multiples of its noise. It is small, so that few kinks are straddled. */
const DIFFERENCE_LEVEL = 1e4;

/** A point, with the slopes there as multiples of the level for each step. */
interface Station extends Point {
  readonly slopes: Float64Array;
}

/** The cost as the run sees it. */
interface Terrain {
  readonly search: Search;
  /** The unit of each unknown, which is 0 for one that is held. */
  readonly steps: Float64Array;
  readonly precision: Precision;
}

/** Whether the cost bends unlike a parabola, within the distance over which it bends by `level`. */
export function hasKink(search: Search, steps: Float64Array, level: number): boolean {
  const direction = steps.map((step) => step * search.nextSign());
  const { step, curvature } = probeDirection(search, direction, level, 1e8);
  const ahead = search.costAt(along(search.x, step / 2, direction)) - search.cost;
  const behind = search.costAt(along(search.x, -step / 2, direction)) - search.cost;
  return Math.abs(4 * (ahead + behind) - curvature) > 0.2 * Math.max(Math.abs(curvature), level / 10);
}

function stationAt({ search, steps, precision }: Terrain, point: Point): Station | undefined {
  const { noise, level } = precision;
  const slopes = slopesAt(search, point.x, steps, DIFFERENCE_LEVEL * noise / level);
  return slopes && { ...point, slopes: scaled(1 / level, slopes) };
}

/** A lower point at which the slope has risen enough, by doubling and bisection, and the move to it. */
function weakWolfeSearch(
  terrain: Terrain,
  from: Station,
  heading: Float64Array,
): { reached: Station; move: Float64Array } | undefined {
  const { search, steps, precision } = terrain;
  const direction = times(steps, heading);
  const slope = dot(from.slopes, heading);
  let short = 0;
  let long = Infinity;
  let length = 1;
  for (let trial = 0; trial < MAX_TRIALS; trial++) {
    const promised = -length * slope * precision.level;
    if (!(promised > precision.noise)) return undefined;
    const x = along(from.x, length, direction);
    const cost = search.costAt(x);
    const isLower = cost < from.cost - SUFFICIENT_DECREASE * promised;
    const reached = isLower ? stationAt(terrain, { x, cost }) : undefined;
    if (!reached) long = length;
    else if (dot(reached.slopes, heading) < CURVATURE * slope) short = length;
    else return { reached, move: scaled(length, heading) };
    length = long < Infinity ? (short + long) / 2 : 2 * short;
  }
  return undefined;
}

function product(rows: readonly Float64Array[], vector: Float64Array): Float64Array {
  return Float64Array.from(rows, (row) => dot(row, vector));
}

/** Updates the rows of the inverse Hessian, so that it takes the change y in the slopes to the move s. */
function updateInverse(rows: readonly Float64Array[], s: Float64Array, y: Float64Array): void {
  const curvature = dot(s, y);
  const image = product(rows, y);
  const weight = (1 + dot(y, image) / curvature) / 2;
  const partner = scaled(1 / curvature, along(scaled(weight, s), -1, image));
  rows.forEach((row, i) => {
    stridedAxpy(s.length, s[i], partner, 0, 1, row, 0, 1);
    stridedAxpy(s.length, partner[i], s, 0, 1, row, 0, 1);
  });
}

/**
 * Follows the ridges from the search's point until no step gains more, and returns whether it got so far. Over each of
 * the `steps` the cost should change by about the level.
 */
export function followRidges(search: Search, steps: Float64Array, precision: Precision): boolean {
  const terrain: Terrain = { search, steps, precision };
  const n = steps.length;
  const inverse = Array.from(steps, (_, j) => axis(n, j, 1));
  // On a kink itself, the gradient need not lead downhill.
  const offset = steps.map((step, j) => step * search.nextSign() * (2 + Math.sin(j)) / 3);
  let station = stationAt(terrain, search.pointAlong(1, offset));
  for (let iteration = 0; station && iteration < ITERATIONS_PER_UNKNOWN * n; iteration++) {
    const found = weakWolfeSearch(terrain, station, scaled(-1, product(inverse, station.slopes)));
    if (found) updateInverse(inverse, found.move, along(found.reached.slopes, -1, station.slopes));
    station = found?.reached;
  }
  keepGain(search, precision);
  return station === undefined;
}
