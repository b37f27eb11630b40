import { checkOptions, checkPositive, ConvergenceError } from "../core/mod.ts";
import { along, dot, GRADIENT_KEYS, Search } from "./_search.ts";
import type { GradientOptions, Minimum, Objective } from "./types.ts";

/** The options of {@linkcode gradientDescent}. */
export interface GradientDescentOptions extends GradientOptions {
  /** The learning rate: each step is −alpha·gradient. Default 1e-3. */
  alpha?: number;
}

/**
 * Minimises a function by steps of a fixed multiple of its gradient.
 *
 * @throws {ConvergenceError} at `maxIterations`, or when the steps diverge.
 */
export function gradientDescent(
  objective: Objective,
  start: ArrayLike<number>,
  options: GradientDescentOptions = {},
): Minimum {
  const caller = "gradientDescent";
  checkOptions(caller, options, [...GRADIENT_KEYS, "alpha"]);
  const { alpha = 1e-3 } = options;
  checkPositive(caller, "alpha", alpha);
  const search = new Search(caller, objective, start, options);
  search.moveWithGradient(search.x, search.cost);
  return search.run(() => {
    const { gradient, cost: previous } = search, x = along(search.x, -alpha, gradient), cost = search.costAt(x);
    if (cost === Infinity) {
      throw new ConvergenceError(`${caller}: the cost is no longer finite; alpha = ${alpha} is too large`);
    }
    search.moveWithGradient(x, cost);
    // Jumping across a valley to the same height changes nothing either, but its slope promised far more.
    return search.isNegligible(1e-3 * alpha * dot(gradient, gradient), previous);
  });
}
