import { stridedAxpy } from "../backend/mod.ts";
import { checkInteger, checkOptions } from "../core/mod.ts";
import { BOUND_KEYS } from "./_box.ts";
import { along, dot, scaled, times } from "./_vectors.ts";
import { checkGradientAgrees, preconditioner, renewGradient, startWithGradient } from "./descent/gradient.ts";
import { controlOf, GRADIENT_KEYS, iterate } from "./descent/iterate.ts";
import { Search } from "./descent/search.ts";
import { firstStep, lineSearchSettings, wolfeSearch } from "./descent/wolfe.ts";
import type { GradientOptions, LineSearchOptions, Minimum, Objective } from "./types.ts";

/** The options of {@linkcode lbfgs}. */
export interface LbfgsOptions extends GradientOptions {
  /** The least value of every unknown, or of each. A start below it is moved up to it. Default −Infinity. */
  lower?: number | ArrayLike<number>;
  /** The greatest value of every unknown, or of each. The objective is never called beyond either. Default Infinity. */
  upper?: number | ArrayLike<number>;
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
function quasiNewtonDirection(gradient: Float64Array, pairs: readonly Pair[], diagonal: Float64Array): Float64Array {
  const n = gradient.length;
  const downhill = scaled(-1, gradient);
  const weights = pairs.map(({ s, y, curvature }) => {
    const weight = dot(s, downhill) / curvature;
    stridedAxpy(n, -weight, y, 0, 1, downhill, 0, 1);
    return weight;
  });
  const size = pairs.length > 0 ? pairs[0].curvature / dot(pairs[0].y, times(diagonal, pairs[0].y)) : 1;
  const direction = scaled(size, times(diagonal, downhill));
  for (let k = pairs.length - 1; k >= 0; k--) {
    const { s, y, curvature } = pairs[k];
    stridedAxpy(n, weights[k] - dot(y, direction) / curvature, s, 0, 1, direction, 0, 1);
  }
  return direction;
}

/** The pair for a step, if it has the positive curvature that keeps the next direction downhill. */
function pairsOf(s: Float64Array, y: Float64Array): Pair[] {
  const curvature = dot(s, y);
  return curvature > 0 ? [{ s, y, curvature }] : [];
}

/** The gradient and the pairs in the unknowns that no bound holds (Bertsekas, SIAM J. Control Optim. 20, 1982). */
function freeProblem({ x, gradient, box }: Search, pairs: Pair[]): { gradient: Float64Array; pairs: Pair[] } {
  if (!box.isBounded) return { gradient, pairs };
  const free = gradient.map((slope, j) => box.blocks(x, j, -slope) ? 0 : 1);
  return {
    gradient: times(free, gradient),
    pairs: pairs.flatMap(({ s, y }) => pairsOf(times(free, s), times(free, y))),
  };
}

/**
 * Minimises a function by limited-memory BFGS, which usually needs the fewest evaluations. It alone takes bounds.
 *
 * @throws {ConvergenceError} when no minimum is found, or the objective contradicts its gradient.
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { lbfgs } from "@sauro/sci/optimize";
 * const { x } = lbfgs(([t]) => Math.exp(t) - 2 * t, [0], { gradient: ([t]) => [Math.exp(t) - 2] });
 * assert.ok(Math.abs(x[0] - Math.LN2) < 1e-5);
 * ```
 */
export function lbfgs(objective: Objective, start: ArrayLike<number>, options: LbfgsOptions = {}): Minimum {
  const caller = "lbfgs";
  checkOptions(caller, options, [...GRADIENT_KEYS, ...BOUND_KEYS, "memory", "lineSearch"]);
  const { memory = 10 } = options;
  checkInteger(caller, "memory", memory, 1);
  const settings = lineSearchSettings(caller, 0.9, options.lineSearch);
  const control = controlOf(caller, options);
  const search = new Search(caller, objective, start, options);
  startWithGradient(search);
  let pairs: Pair[] = [];

  const step = (): number => {
    const { x, cost, gradient } = search;
    const free = freeProblem(search, pairs);
    const direction = search.box.feasible(x, quasiNewtonDirection(free.gradient, free.pairs, preconditioner(search)));
    const trial = free.pairs.length > 0 ? 1 : firstStep(search, direction);
    if (wolfeSearch(search, direction, trial, settings) === 0) checkGradientAgrees(search);
    pairs = [...pairsOf(along(search.x, -1, x), along(search.gradient, -1, gradient)), ...pairs].slice(0, memory);
    return cost - search.cost;
  };
  const resume = (): void => {
    renewGradient(search);
    pairs = [];
  };
  return iterate(search, { step, resume, patience: 60 }, control);
}
