import { ArgumentError, ConvergenceError, findNonFinite } from "../../core/mod.ts";
import { maxAbs, scaled, times } from "../_vectors.ts";
import { modestStep, probeAxis, probeDirection } from "./probe.ts";
import type { Point, Search } from "./search.ts";

/** How many times its noise the cost should bend over a difference step. */
const DIFFERENCE_LEVEL = 1e5;

/** The gradient by differences, which also renews the search's steps and units. */
function differenceGradient(search: Search, point: Point): Float64Array {
  const noise = search.expectedNoise(point);
  return point.x.map((value, j) => {
    // An unknown may have no effect here and much elsewhere, so the objective is spared wild values of it.
    const longest = Math.max(search.steps[j], modestStep(value));
    const { step, slope, curvature, size } = probeAxis(search, point, j, DIFFERENCE_LEVEL * noise, longest);
    if (size === 0 || size === Infinity) return 0;
    search.steps[j] = step;
    search.units[j] = step / Math.sqrt(Math.max(Math.abs(curvature), 10 * noise));
    return slope / step;
  });
}

/** The gradient at a point whose cost is known. It may not be finite. */
export function gradientAt(search: Search, point: Point): Float64Array {
  return search.hasGradient ? search.userGradientAt(point.x) : differenceGradient(search, point);
}

/** Moves to a point, and finds the gradient there. */
export function moveWithGradient(search: Search, point: Point): void {
  const gradient = gradientAt(search, point);
  const j = findNonFinite(gradient);
  if (j >= 0) {
    throw new ArgumentError(`${search.caller}: the gradient must be finite, but element ${j} is ${gradient[j]}`);
  }
  search.moveTo(point);
  search.gradient = gradient;
}

/** Finds the gradient at the start. */
export function startWithGradient(search: Search): void {
  if (!search.hasGradient) search.measureNoise();
  moveWithGradient(search, search);
}

/** Finds the gradient after a move that was made without one, perhaps onto a kink where it is undefined. */
export function renewGradient(search: Search): void {
  search.gradient = gradientAt(search, search).map((slope) => Number.isFinite(slope) ? slope : 0);
}

/**
 * The diagonal preconditioner that evens out the units of the unknowns. Its largest element is 1. Far from a minimum,
 * curvature is a poor guide, so the user's own units stand until the search has slowed.
 */
export function preconditioner(search: Search): Float64Array {
  if (!search.wasExamined) return search.units.map(() => 1);
  const relative = scaled(1 / maxAbs(search.units), search.units);
  return times(relative, relative);
}

/** For when the first step gains nothing: refuses a gradient along which the cost plainly falls. */
export function checkGradientAgrees(search: Search): void {
  const steepest = maxAbs(search.gradient);
  if (!search.hasGradient || search.cost < search.startCost || steepest === 0) return;
  const uphill = scaled(maxAbs(search.steps) / steepest, search.gradient);
  const level = DIFFERENCE_LEVEL * search.measureNoise();
  const { slope, curvature } = probeDirection(search, uphill, level, 1e16);
  if (-slope > 100 * Math.max(level, Math.abs(curvature))) {
    throw new ConvergenceError(`${search.caller}: the cost falls where the gradient says it rises; check the gradient`);
  }
}
