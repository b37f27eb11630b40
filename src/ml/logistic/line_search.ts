// The cost is convex along a line, but a far sample bends it on a scale of its own. Leaving such a sample behind, each
// Newton step gains only 1 on its score, so steps are lengthened. Running into one is like meeting a wall, at a step that
// may be as short as 10⁻³⁰⁰, and only the slope can tell where the wall begins.

import type { Passes } from "../linear/passes.ts";
import { UNDERFLOW_GAP } from "./kernels.ts";
import { type LogisticProblem, measure, type Point, slopeAlong } from "./point.ts";

/** Newton's step from a point. */
export interface NewtonStep {
  from: Point;
  direction: Float64Array;
  /** Minus the slope along the direction, which is twice the expected fall of the cost. */
  gain: number;
}

/** A point on the line, at `length` times Newton's step. */
export interface Trial {
  point: Point;
  length: number;
  slope: number;
}

/** Without a minimiser, training ends when the mean cost is about this close to its lower bound. */
export const SEPARABLE_GAP = 1e-10;

/** A step that moves no score further than this stays where Newton's quadratic model holds. */
export const STEADY_MOVEMENT = 0.1;

/** Scores that move this much, for a mean gain below `DRIFT_GAIN`, are following an exponential tail. */
const DRIFT_MOVEMENT = 0.5;
const DRIFT_GAIN = 1e-3;

/** It takes a drifting score beyond underflow. */
const MAX_LENGTH = 1024;

const MIN_LENGTH = 2 ** -1070;
const MAX_TRIALS = 80;

/** The relative rounding error of the cost. */
const COST_NOISE = 1e-13;

/** For each sample, the slope along a long step that comes from the rounding error of unknowns that have converged. */
const SLOPE_NOISE = 1e-26;

function* tryLength(problem: LogisticProblem, newton: NewtonStep, length: number, withGrams: boolean): Passes<Trial> {
  const { from: { basis, unknowns }, direction } = newton;
  const step = direction.map((value) => length * value);
  const point = yield* measure(problem, basis, unknowns.map((value, j) => value + step[j]), { step, withGrams });
  return { point, length, slope: slopeAlong(point, direction) };
}

/** Armijo's rule. */
function fallsEnough({ from, gain }: NewtonStep, { point, length }: Trial): boolean {
  return point.cost <= from.cost * (1 + COST_NOISE) - 1e-4 * length * gain;
}

/** Doubles the step for as long as the cost does not rise. A visible fall is followed only until it levels out. */
function* lengthen(problem: LogisticProblem, newton: NewtonStep, full: Trial): Passes<Trial> {
  const level = SEPARABLE_GAP * problem.rows;
  const isVisible = newton.gain > level;
  if (isVisible && full.slope > -newton.gain / 4) return full;
  let best = full;
  // Going on past underflow gains nothing, and leaves directions with no curvature to steer by.
  while (best.length < MAX_LENGTH && best.point.movement < UNDERFLOW_GAP) {
    if (isVisible && best.slope > -level) break;
    // Twice Newton's step would mirror the error of the other unknowns at no cost, so they would never converge.
    const longer = yield* tryLength(problem, newton, Math.max(4, 2 * best.length), false);
    const stillFalls = longer.point.cost <= best.point.cost * (1 + COST_NOISE) &&
      longer.slope <= SLOPE_NOISE * problem.rows;
    if (!stillFalls) break;
    best = longer;
  }
  return best;
}

/** The next length to try between one that is too short, which may be 0, and one that is too long. */
function between(short: number, long: number): number {
  if (short === 0) return Math.max(MIN_LENGTH, long * Math.min(long, 1 / 2));
  return long > 4 * short ? Math.sqrt(short) * Math.sqrt(long) : (short + long) / 2;
}

/** A shorter step at which the slope has halved (the strong Wolfe conditions), or failing that any that descends. */
function* shorten(problem: LogisticProblem, newton: NewtonStep): Passes<Trial | undefined> {
  let short: Trial | undefined;
  let long = 1;
  for (let trials = 0; trials < MAX_TRIALS; trials++) {
    const length = between(short?.length ?? 0, long);
    if (length === long || length === short?.length) break;
    const trial = yield* tryLength(problem, newton, length, false);
    if (!(fallsEnough(newton, trial) && trial.slope <= newton.gain / 2)) long = length;
    else if (trial.slope < -newton.gain / 2) short = trial;
    else return trial;
  }
  return short;
}

/** Where to go along Newton's step; undefined if nowhere is lower. `withGrams` applies if the full step is taken. */
export function* searchLine(
  problem: LogisticProblem,
  newton: NewtonStep,
  withGrams: boolean,
): Passes<Trial | undefined> {
  const full = yield* tryLength(problem, newton, 1, withGrams);
  const { movement, cost } = full.point;
  if (movement <= STEADY_MOVEMENT && Number.isFinite(cost)) return full;
  if (!fallsEnough(newton, full)) return yield* shorten(problem, newton);
  const isDrifting = movement >= DRIFT_MOVEMENT && newton.gain <= DRIFT_GAIN * problem.rows;
  return isDrifting ? yield* lengthen(problem, newton, full) : full;
}
