import { checkOptions, checkPositive, ConvergenceError } from "../core/mod.ts";
import { dot } from "./_vectors.ts";
import { moveWithGradient, renewGradient, startWithGradient } from "./descent/gradient.ts";
import { controlOf, GRADIENT_KEYS, iterate } from "./descent/iterate.ts";
import { Search } from "./descent/search.ts";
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
  const control = controlOf(caller, options);
  const search = new Search(caller, objective, start, options);
  startWithGradient(search);

  const step = (): number => {
    const { gradient, cost } = search;
    const next = search.pointAlong(-alpha, gradient);
    if (next.cost === Infinity) {
      throw new ConvergenceError(`${caller}: the cost is no longer finite; alpha = ${alpha} is too large`);
    }
    moveWithGradient(search, next);
    // Jumping across a valley to the same height changes nothing either, but its slope promised far more.
    return Math.max(Math.abs(cost - next.cost), 1e-3 * alpha * dot(gradient, gradient));
  };
  return iterate(search, { step, resume: () => renewGradient(search), patience: Infinity }, control);
}
