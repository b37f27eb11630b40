// The bracket-and-zoom line search of Nocedal and Wright, Numerical Optimization, section 3.5.

import { badArgument, checkInteger, checkOptions } from "../../core/mod.ts";
import { calibrate, type Sample } from "../_calibrate.ts";
import { along, dot, maxAbs } from "../_vectors.ts";
import type { LineSearchOptions } from "../types.ts";
import type { LinePoint } from "./brent.ts";
import { gradientAt } from "./gradient.ts";
import type { Search } from "./search.ts";

/** A first trial is at most this many times as long as the last move. */
const LARGEST_GROWTH = 10;

type Settings = Required<LineSearchOptions>;

/** A point on the line. The slope is NaN, and the gradient absent, when the cost alone ruled the point out. */
interface Trial extends LinePoint {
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
  const width = far.step - best.step;
  const isCubic = !Number.isNaN(far.slope);
  const a = best.slope * width;
  const rise = far.cost - best.cost - a;
  const c = isCubic ? far.slope * width - a - 2 * rise : 0;
  const b = rise - c;
  const u = -a / (b + Math.sqrt(b * b - 3 * a * c));
  const margin = isCubic ? cubicMargin : quadraticMargin;
  return best.step + width * (Number.isNaN(u) ? 0.5 : Math.max(margin, Math.min(1 - margin, u)));
}

/** The change in the cost that the gradient predicts for a move to x. */
function predictedChange(search: Search, x: Float64Array): number {
  return dot(search.gradient, along(x, -1, search.x));
}

/**
 * Moves the search along a downhill direction, trying `step` first, to a point that meets the strong Wolfe conditions or
 * else to the lowest one seen. It returns the step taken, which is 0 when no trial lowered the cost.
 */
export function wolfeSearch(search: Search, direction: Float64Array, step: number, settings: Settings): number {
  const { x, cost, gradient } = search;
  const slope = dot(gradient, direction);
  if (!(slope < 0)) return 0;
  const noise = search.expectedNoise(search);
  let best: Trial = { step: 0, x, cost, slope, gradient };
  let far: Trial | undefined;
  let expansions = 0;
  let zooms = 0;
  step = Math.min(step, settings.maxStep);
  while (step !== best.step && step !== far?.step) {
    const trial: Trial = { ...search.pointAlong(step, direction), step, slope: NaN };
    const isSufficient = trial.cost <= cost + settings.sufficientDecrease * predictedChange(search, trial.x);
    if (isSufficient && trial.cost < best.cost) {
      trial.gradient = gradientAt(search, trial);
      trial.slope = dot(trial.gradient, search.box.feasible(trial.x, direction));
    }
    const tooShortToTell = !far && -step * slope <= 16 * noise && trial.cost <= cost;
    if (Number.isFinite(trial.slope)) {
      if (trial.slope * (step - best.step) > 0) far = best;
      best = trial;
      if (Math.abs(trial.slope) <= -settings.curvature * slope) break;
    } else if (!tooShortToTell) far = trial;

    if (far && Math.abs((far.step - best.step) * slope) <= noise) break;
    if (far ? zooms++ === settings.maxZooms : expansions++ === settings.maxExpansions) break;
    step = far ? interpolate(best, far, settings) : Math.min(step * settings.growth, settings.maxStep);
  }
  search.moveTo(best);
  search.gradient = best.gradient!;
  return best.step;
}

/**
 * The longest step to try before the cost has been seen to fall along a direction. It moves the unknowns by half their
 * size, and by a few times the last move, since further out the objective may be level, or may throw.
 */
export function boldestStep(search: Search, direction: Float64Array): number {
  const size = maxAbs(search.x) || 1;
  return Math.min(size / 2, LARGEST_GROWTH * search.lastMove) / maxAbs(direction);
}

/** A first step along a downhill direction of unknown scale: one over which the cost falls short of its tangent by half. */
export function firstStep(search: Search, direction: Float64Array): number {
  const slope = dot(search.gradient, direction);
  if (!(slope < 0)) return 0;
  const shortest = 100 * search.expectedNoise(search) / -slope;
  const guess = boldestStep(search, direction);
  const shortfallAt = (step: number): Sample => {
    const change = search.pointAlong(step, direction).cost - search.cost;
    return { step, size: 2 * Math.abs(1 - change / (step * slope)) };
  };
  return calibrate(shortfallAt, { guess, shortest, longest: guess, slack: 1.5 }, 1).step;
}
