import { stridedAxpy, stridedScal } from "../backend/mod.ts";
import { checkInteger, checkOptions } from "../core/mod.ts";
import { along, dot, GRADIENT_KEYS, Search } from "./_search.ts";
import { blindStep, checkGradientAgrees, lineSearchSettings, wolfeSearch } from "./_wolfe.ts";
import type { GradientOptions, LineSearchOptions, Minimum, Objective } from "./types.ts";

/** The options of {@linkcode lbfgs}. */
export interface LbfgsOptions extends GradientOptions {
  /** How many past steps shape the direction. Default 10. */
  memory?: number;
  /** The settings of the Wolfe search. */
  lineSearch?: LineSearchOptions;
}

/** A step s, the change y in the gradient over it, and s·y. */
interface Pair {
  s: Float64Array;
  y: Float64Array;
  curvature: number;
}

/** −H·gradient by the two-loop recursion (Nocedal, 1980), for pairs from the newest to the oldest. */
function quasiNewtonDirection(gradient: Float64Array, pairs: Pair[]): Float64Array {
  const n = gradient.length, direction = gradient.map((g) => -g);
  const weights = pairs.map(({ s, y, curvature }) => {
    const weight = dot(s, direction) / curvature;
    stridedAxpy(n, -weight, y, 0, 1, direction, 0, 1);
    return weight;
  });
  if (pairs.length > 0) stridedScal(n, pairs[0].curvature / dot(pairs[0].y, pairs[0].y), direction, 0, 1);
  for (let k = pairs.length - 1; k >= 0; k--) {
    const { s, y, curvature } = pairs[k];
    stridedAxpy(n, weights[k] - dot(y, direction) / curvature, s, 0, 1, direction, 0, 1);
  }
  return direction;
}

/**
 * Minimises a smooth function by limited-memory BFGS, which usually needs the fewest evaluations.
 *
 * @throws {ConvergenceError} at `maxIterations`, or when the objective is unbounded or contradicts its gradient.
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { lbfgs } from "@sauro/sci/optimize";
 * const { x } = lbfgs(([t]) => Math.exp(t) - 2 * t, [0], { gradient: ([t]) => [Math.exp(t) - 2] });
 * assert.ok(Math.abs(x[0] - Math.LN2) < 1e-5);
 * ```
 */
export function lbfgs(objective: Objective, start: ArrayLike<number>, options: LbfgsOptions = {}): Minimum {
  checkOptions("lbfgs", options, [...GRADIENT_KEYS, "memory", "lineSearch"]);
  const { memory = 10 } = options, settings = lineSearchSettings("lbfgs", 0.9, options.lineSearch);
  checkInteger("lbfgs", "memory", memory, 1);
  const search = new Search("lbfgs", objective, start, options);
  search.moveWithGradient(search.x, search.cost);
  let pairs: Pair[] = [];
  return search.run(() => {
    const { x, gradient } = search, direction = quasiNewtonDirection(gradient, pairs), steepest = pairs.length === 0;
    if (wolfeSearch(search, direction, steepest ? blindStep(search, direction) : 1, settings) === 0) {
      if (steepest) checkGradientAgrees(search);
      pairs = [];
      return steepest;
    }
    const s = along(search.x, -1, x), y = along(search.gradient, -1, gradient), curvature = dot(s, y);
    // Only positive curvature keeps H positive definite, and so the next direction downhill.
    if (curvature > 0) pairs = [{ s, y, curvature }, ...pairs.slice(0, memory - 1)];
    return true;
  });
}
