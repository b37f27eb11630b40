// Newton's step for many unknowns, by conjugate gradients on differences of the gradient (Dembo and Steihaug,
// Mathematical Programming 26, 1983). It stores a few vectors, and takes a number of gradients that does not grow with n.

import { brentSearch } from "../descent/brent.ts";
import { modestStep, probeDirection } from "../descent/probe.ts";
import type { Search } from "../descent/search.ts";
import { along, dot, maxAbs, norm, scaled, times } from "../_vectors.ts";
import type { Axes } from "./axes.ts";
import { type Finding, type Precision, SIGNIFICANT, tryStep } from "./finding.ts";
import { equilibrate, slopesAt } from "./slopes.ts";

const MAX_PRODUCTS = 200;

/** Whether the cost bends as a parabola does, along a direction that involves every free unknown. */
function isSmooth(search: Search, steps: Float64Array, { level }: Precision): boolean {
  const direction = steps.map((step) => step * search.nextSign());
  const wanted = level * steps.length;
  const { step, curvature } = probeDirection(search, direction, wanted, 1);
  const ahead = search.costAt(along(search.x, step / 2, direction)) - search.cost;
  const behind = search.costAt(along(search.x, -step / 2, direction)) - search.cost;
  return Math.abs(4 * (ahead + behind) - curvature) <= 0.05 * Math.max(Math.abs(curvature), wanted / 10);
}

/** Solves H·t = −slopes roughly, in units of `steps`. `slopes` and H are in units of `level`. */
function newtonStep(search: Search, steps: Float64Array, slopes: Float64Array, level: number): Float64Array {
  let solution: Float64Array = new Float64Array(steps.length);
  let residual = scaled(-1, slopes);
  let direction = residual;
  const goal = 1e-4 * norm(slopes);
  for (let product = 0; product < MAX_PRODUCTS && norm(residual) > goal; product++) {
    const length = maxAbs(direction);
    const shifted = slopesAt(search, along(search.x, 1 / length, times(steps, direction)), steps, 1);
    if (!shifted) break;
    const bent = shifted.map((slope, j) => (slope / level - slopes[j]) * length);
    const curvature = dot(direction, bent);
    // Less curvature than this is the error of the differences.
    if (!(curvature > 1e-10 * dot(direction, direction))) return product === 0 ? direction : solution;
    const squared = dot(residual, residual);
    solution = along(solution, squared / curvature, direction);
    residual = along(residual, -squared / curvature, bent);
    direction = along(residual, dot(residual, residual) / squared, direction);
  }
  return solution;
}

/** The search's steps, with zeros for the unknowns that have no room for them. */
export function freeSteps(search: Search, axes: Axes | undefined): Float64Array {
  const { x, box } = search;
  if (axes) return search.steps.map((step, j) => axes.probes[j].blocked === 0 ? step : 0);
  return search.steps.map((step, j) => box.allows(j, x[j] - step) && box.allows(j, x[j] + step) ? step : 0);
}

/** Tries Newton's step in the free unknowns, in units of the search's steps. */
function tryNewton(search: Search, axes: Axes | undefined, precision: Precision): Finding {
  const { noise, level } = precision;
  const steps = freeSteps(search, axes);
  const slopes = slopesAt(search, search.x, steps, 1);
  if (!slopes || !isSmooth(search, steps, precision)) return "rough";

  const newton = newtonStep(search, steps, scaled(1 / level, slopes), level);
  const promised = -dot(slopes, newton) / 2;
  tryStep(search, times(steps, newton), promised, precision);
  if (!axes && search.box.isBounded) {
    const gradient = search.userGradientAt(search.x);
    const release = search.steps.map((step, j) => steps[j] === 0 ? -step * (step * gradient[j] / level) : 0);
    brentSearch(search, search.box.feasible(search.x, release), 1);
  }
  const gain = search.cost - search.lowest.cost;
  // A gradient that is only approximate is forgiven a promise that is tiny next to the whole descent.
  const forgiven = Math.max(level, 1e-12 * (search.startCost - search.cost));
  // Along a level valley, a slope that is only rounding promises much from a long enough step.
  const promisedNearby = promised / Math.max(maxAbs(newton), 1);
  const wasDue = promised > forgiven && promisedNearby > SIGNIFICANT * noise;
  return gain <= SIGNIFICANT * noise && wasDue ? "contradicted" : "smooth";
}

/** Tries Newton's step in the free unknowns. Without `axes`, the user's gradient gives their units. */
export function examineByGradients(search: Search, axes: Axes | undefined, precision: Precision): Finding {
  if (axes) return tryNewton(search, axes, precision);
  equilibrate(search, precision.level);
  const goesFar = search.steps.some((step, j) => step > modestStep(search.x[j]));
  const finding = tryNewton(search, axes, precision);
  if (finding === "smooth" || !goesFar) return finding;
  // An unknown of next to no effect gets a long step, over which its slope may mean nothing.
  equilibrate(search, precision.level, modestStep);
  return tryNewton(search, axes, precision);
}
