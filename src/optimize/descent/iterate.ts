// The loop of every minimiser. A method only suggests that it has arrived; `verify` decides.

import { checkBoolean, checkFunction, checkInteger, checkNonNegative, ConvergenceError } from "../../core/mod.ts";
import { Matrix } from "../../matrix/mod.ts";
import { along, maxAbs } from "../_vectors.ts";
import type { GradientOptions, History, Minimum } from "../types.ts";
import { undoDrift } from "../verification/drift.ts";
import { review, type Verdict, verify } from "../verification/verify.ts";
import type { Point, Search } from "./search.ts";

export const ITERATION_KEYS = ["maxIterations", "tolerance", "requireConvergence", "history", "onProgress"] as const;
export const GRADIENT_KEYS = [...ITERATION_KEYS, "gradient", "gradientTolerance"] as const;

const DEFAULT_TOLERANCE = 1e-8;

/** A way of going downhill. */
export interface Descent {
  /** Moves the search, and returns the gain by which to judge whether it has slowed down. */
  step(): number;
  /** Prepares to go on from a point to which the search was moved from outside. */
  resume(): void;
  /** The number of iterations after which a search that has not slowed down is reviewed. */
  readonly patience: number;
}

/** The validated options of the loop. */
export interface Control extends Required<Omit<GradientOptions, "gradient">> {
  /** The fraction of the cost that the user is content to leave ungained. */
  readonly forgone: number;
}

/** Validates the options and fills in the defaults. */
export function controlOf(caller: string, options: GradientOptions): Control {
  const { maxIterations = 200, tolerance = DEFAULT_TOLERANCE, gradientTolerance = 1e-6 } = options;
  const { history = false, requireConvergence = true, onProgress = () => {} } = options;
  checkInteger(caller, "maxIterations", maxIterations, 1);
  checkNonNegative(caller, "tolerance", tolerance);
  checkNonNegative(caller, "gradientTolerance", gradientTolerance);
  checkBoolean(caller, "history", history);
  checkBoolean(caller, "requireConvergence", requireConvergence);
  checkFunction(caller, "onProgress", onProgress);
  const forgone = options.tolerance ?? 0;
  return { maxIterations, tolerance, gradientTolerance, history, requireConvergence, onProgress, forgone };
}

function historyOf(path: readonly Point[]): History {
  return {
    ndim: path[0].x.length,
    points: Matrix.from(path.map(({ x }) => x)),
    steps: Matrix.from(path.map(({ x }, i) => along(x, -1, path[Math.max(0, i - 1)].x))),
    costs: Float64Array.from(path, ({ cost }) => cost),
    iterations: Int32Array.from(path.keys()),
  };
}

function hasSmallGradient({ x, cost, gradient, box }: Search, { gradientTolerance }: Control): boolean {
  const limit = gradientTolerance * Math.max(cost, 1);
  const isSmall = (slope: number, j: number): boolean =>
    Math.abs(slope) * Math.max(Math.abs(x[j]), 1) <= limit || box.blocks(x, j, -slope);
  return gradient.length > 0 && gradient.every(isSmall);
}

function hasSlowed(search: Search, gain: number, control: Control, isLast: boolean): boolean {
  // Among kinks every gain is small, and each examination is dear.
  const tolerance = search.hasMetKink && !isLast ? Math.min(control.tolerance, DEFAULT_TOLERANCE) : control.tolerance;
  const gained = search.startCost - search.cost;
  // A cost that tends to zero never slows relative to itself.
  const floor = isLast ? gained : tolerance * gained;
  return gain <= tolerance * Math.max(Math.abs(search.cost), floor);
}

function failure(search: Search, verdict: Verdict, iterations: number): ConvergenceError {
  const { caller, startCost, cost } = search;
  if (verdict === "edge") {
    return new ConvergenceError(
      `${caller}: the search is stopped at a cost of ${cost} by the edge of the objective's domain; ` +
        `give lbfgs bounds, or change the unknowns so that there is no edge`,
    );
  }
  if (verdict === "runaway") {
    return new ConvergenceError(
      `${caller}: the unknowns run off towards infinity while the cost levels out at ${cost}; try another start`,
    );
  }
  if (verdict === "stalled") {
    return new ConvergenceError(
      `${caller}: the search has stalled at a cost of ${cost}, at a point that cannot be shown to be a minimum; ` +
        `try another start, and check the gradient and that the objective is continuous`,
    );
  }
  return new ConvergenceError(
    `${caller}: no convergence in ${iterations} iterations, which took the cost from ${startCost} to ${cost}; ` +
      `raise maxIterations, or set requireConvergence to false`,
  );
}

/** Repeats a method's step until the point is verified to be a minimum. */
export function iterate(search: Search, descent: Descent, control: Control): Minimum {
  const path: Point[] = [{ x: search.x, cost: search.cost }];
  let iterations = 0;
  let verdict: Verdict = "unfinished";
  while (verdict === "unfinished" && iterations < control.maxIterations) {
    const looksDone = iterations === 0 && hasSmallGradient(search, control);
    const gain = looksDone ? 0 : descent.step();
    const isDue = (iterations + 1) % descent.patience === 0;
    const isLast = iterations + 1 === control.maxIterations;
    const reached: Point = { x: search.x, cost: search.cost };
    if (hasSlowed(search, gain, control, isLast) || hasSmallGradient(search, control)) {
      verdict = verify(search, control.forgone);
    }
    if (isDue && verdict === "unfinished") verdict = review(search, control.forgone, gain);
    const wasMoved = search.x !== reached.x;
    if (wasMoved) verdict = undoDrift(search, reached, verdict);
    if (isDue || wasMoved) search.wasExamined = true;
    if (verdict === "unfinished" && wasMoved) descent.resume();
    if (Math.max(-search.cost, maxAbs(search.x)) > 1e300) throw search.unbounded();
    if (looksDone && verdict !== "unfinished" && search.x === path[0].x) break;
    iterations++;
    if (control.history) path.push({ x: search.x, cost: search.cost });
    control.onProgress({ iteration: iterations, cost: search.cost });
  }
  const converged = verdict === "minimum";
  if (!converged && control.requireConvergence) throw failure(search, verdict, iterations);
  const minimum = { x: search.x, minCost: search.cost, iterations, evaluations: search.evaluations, converged };
  return control.history ? { ...minimum, history: historyOf(path) } : minimum;
}
