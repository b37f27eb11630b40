// The bracket-and-zoom line search of Nocedal and Wright, Numerical Optimization, section 3.5.

import { stridedMaxAbs } from "../backend/mod.ts";
import { badArgument, checkInteger, checkOptions, ConvergenceError } from "../core/mod.ts";
import { along, DIFFERENCE_STEP, dot, type Search } from "./_search.ts";
import type { LineSearchOptions } from "./types.ts";

type Settings = Required<LineSearchOptions>;

/** A point on the line. The slope is NaN, and the gradient absent, when the cost alone ruled the point out. */
interface Trial {
  step: number;
  x: Float64Array;
  cost: number;
  slope: number;
  gradient?: Float64Array;
}

/** Validates the options and fills in the defaults. */
export function lineSearchSettings(
  caller: string,
  defaultCurvature: number,
  options: LineSearchOptions = {},
): Settings {
  const settings: Settings = {
    maxExpansions: 40,
    maxZooms: 60,
    maxStep: Infinity,
    growth: 3,
    sufficientDecrease: 1e-4,
    curvature: defaultCurvature,
    quadraticMargin: 0.1,
    cubicMargin: 0.05,
  };
  const keys = Object.keys(settings) as (keyof Settings)[];
  checkOptions(`${caller}: lineSearch`, options, keys);
  for (const key of keys) if (options[key] !== undefined) settings[key] = options[key];
  const checkBetween = (key: keyof Settings, low: number, high: number): void => {
    const value = settings[key];
    if (typeof value === "number" && value > low && (value < high || high === Infinity)) return;
    throw badArgument(
      caller,
      `lineSearch.${key}`,
      high < Infinity ? `between ${low} and ${high}` : `above ${low}`,
      value,
    );
  };
  checkInteger(caller, "lineSearch.maxExpansions", settings.maxExpansions, 0, 10_000);
  checkInteger(caller, "lineSearch.maxZooms", settings.maxZooms, 1, 10_000);
  checkBetween("maxStep", 0, Infinity);
  checkBetween("growth", 1, 1000);
  checkBetween("sufficientDecrease", 0, 1);
  checkBetween("curvature", settings.sufficientDecrease, 1);
  checkBetween("quadraticMargin", 0, 0.5);
  checkBetween("cubicMargin", 0, 0.5);
  return settings;
}

/** The minimum of the cubic through both ends, or of the parabola when `far` has no slope, kept inside the bracket. */
function interpolate(best: Trial, far: Trial, { quadraticMargin, cubicMargin }: Settings): number {
  // On the bracket scaled to [0, 1], the polynomial is cost + a·u + b·u² + c·u³.
  const width = far.step - best.step, a = best.slope * width, rise = far.cost - best.cost - a;
  const cubic = !Number.isNaN(far.slope), c = cubic ? far.slope * width - a - 2 * rise : 0, b = rise - c;
  const u = -a / (b + Math.sqrt(b * b - 3 * a * c)), margin = cubic ? cubicMargin : quadraticMargin;
  return best.step + width * (Number.isNaN(u) ? 0.5 : Math.max(margin, Math.min(1 - margin, u)));
}

/**
 * Moves the search along a downhill direction, trying `step` first, to a point that meets the strong Wolfe conditions or
 * else to the lowest one seen. It returns the step taken, which is 0 when no trial lowered the cost.
 */
export function wolfeSearch(search: Search, direction: Float64Array, step: number, settings: Settings): number {
  const { x, cost, gradient } = search, slope = dot(gradient, direction);
  let best: Trial = { step: 0, x, cost, slope, gradient }, far: Trial | undefined;
  step = Math.min(step, settings.maxStep);
  for (let expansions = 0, zooms = 0; step !== best.step && step !== far?.step;) {
    const point = along(x, step, direction);
    const trial: Trial = { step, x: point, cost: search.costAt(point), slope: NaN };
    if (trial.cost <= cost + settings.sufficientDecrease * step * slope && trial.cost < best.cost) {
      trial.gradient = search.gradientAt(point, trial.cost);
      trial.slope = dot(trial.gradient, direction);
    }
    if (Number.isFinite(trial.slope)) {
      if (trial.slope * (step - best.step) > 0) far = best;
      best = trial;
      if (Math.abs(trial.slope) <= -settings.curvature * slope) break;
    } else if (far || Math.abs(step * slope) > 16 * Number.EPSILON * Math.abs(cost) || trial.cost > cost) {
      // Otherwise the step was too short for the cost to show its gain, and a longer one is tried.
      far = trial;
    }
    if (far ? zooms++ === settings.maxZooms : expansions++ === settings.maxExpansions) break;
    step = far ? interpolate(best, far, settings) : Math.min(step * settings.growth, settings.maxStep);
  }
  search.moveWithGradient(best.x, best.cost, best.gradient);
  return best.step;
}

/** A first trial step for a direction of unknown scale: one that moves x by half its own size, or by ½. */
export function blindStep({ x }: Search, direction: Float64Array): number {
  return 0.5 * Math.max(1, stridedMaxAbs(x.length, x, 0, 1)) / stridedMaxAbs(x.length, direction, 0, 1);
}

/** For when steepest descent gains nothing: that is a minimum to rounding, unless the cost falls the other way. */
export function checkGradientAgrees(search: Search): void {
  const { x, cost, gradient } = search;
  const gain = cost - search.costAt(along(x, DIFFERENCE_STEP * blindStep(search, gradient), gradient));
  if (gain > 1e-12 * Math.abs(cost) && !search.isNegligible(gain, cost)) {
    throw new ConvergenceError(`${search.caller}: the cost falls where the gradient says it rises; check the gradient`);
  }
}
