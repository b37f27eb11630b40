import { checkOptions, DimensionError } from "../core/mod.ts";
import { asFiniteMatrix, Matrix, type MatrixLike, shapeOf } from "../matrix/mod.ts";
import { brentSearch } from "./_brent.ts";
import { along, dot, ITERATION_KEYS, Search } from "./_search.ts";
import type { IterationOptions, Minimum, Objective } from "./types.ts";

/** The options of {@linkcode powell}. */
export interface PowellOptions extends IterationOptions {
  /** The first search directions, a row for each unknown, such as those of an earlier result. Default: the axes. */
  directions?: MatrixLike;
}

/** The result of {@linkcode powell}. */
export interface PowellMinimum extends Minimum {
  /** The last search directions, in rows. */
  readonly directions: Matrix;
}

/** Moves to the lowest point along a direction, and returns the gain. */
function descend(search: Search, direction: Float64Array): number {
  const length = dot(direction, direction), before = search.cost;
  if (length === 0) return 0;
  // The first step must not be lost in the rounding of a large x.
  const reach = direction.reduce((sum, d, j) => sum + Math.abs(d * search.x[j]), 0) / length;
  const { x, cost } = brentSearch(search, direction, Math.max(1, 1e-4 * reach));
  search.x = x, search.cost = cost;
  return before - cost;
}

/**
 * Minimises a function without derivatives, by Powell's conjugate directions (The Computer Journal 7, 1964).
 *
 * @throws {ConvergenceError} at `maxIterations`, or when the objective is unbounded.
 */
export function powell(objective: Objective, start: ArrayLike<number>, options: PowellOptions = {}): PowellMinimum {
  checkOptions("powell", options, [...ITERATION_KEYS, "directions"]);
  const search = new Search("powell", objective, start, options), n = search.x.length;
  const { directions: given = Matrix.identity(n) } = options, first = asFiniteMatrix("powell", "directions", given);
  if (first.rows !== n || first.cols !== n) {
    throw new DimensionError(`powell: directions is ${shapeOf(first)}, but start has length ${n}`);
  }
  const directions = Array.from({ length: n }, (_, k) => first.row(k));
  const minimum = search.run(() => {
    const { x: origin, cost: before } = search, gains = directions.map((direction) => descend(search, direction));
    const largest = gains.reduce((a, b) => Math.max(a, b)), overall = along(search.x, -1, origin);
    const after = search.cost, beyond = search.costAt(along(search.x, 1, overall));
    // Powell's test: exchange the best direction for the overall move only if that makes the set more conjugate.
    const rest = (before - after - largest) / (before - beyond);
    if (beyond < before && 2 * (before - 2 * after + beyond) * rest * rest < largest) {
      descend(search, overall);
      directions.splice(gains.indexOf(largest), 1);
      directions.push(overall);
    }
    return true;
  });
  return { ...minimum, directions: Matrix.from(directions) };
}
